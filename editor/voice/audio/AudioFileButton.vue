<script setup lang="ts">
const emit = defineEmits<{ choose: [file: File] }>();

function pick(): void {
  const picker = Object.assign(document.createElement('input'), { type: 'file', accept: 'audio/*,.wav,.rf64,.webm' });
  picker.addEventListener('change', () => picker.files?.[0] && emit('choose', picker.files[0]));
  picker.click();
}
</script>

<template>
  <button type="button" class="ui-button" @click="pick"><slot /></button>
</template>
