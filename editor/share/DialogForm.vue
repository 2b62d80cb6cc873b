<script setup lang="ts">
import ModalDialog from '../ui/ModalDialog.vue';

/** `trouble` says why the last attempt failed. A notice on the page would lie behind the dialog. */
defineProps<{ title: string; trouble?: string }>();
defineEmits<{ close: []; submit: [] }>();
</script>

<template>
  <ModalDialog :title @close="$emit('close')">
    <form @submit.prevent="$emit('submit')">
      <slot />
      <p v-if="trouble" class="ui-hint refusal" role="alert">{{ trouble }}</p>
      <div class="actions"><slot name="actions" /></div>
    </form>
  </ModalDialog>
</template>

<style scoped>
form {
  display: grid;
  gap: 12px;
  width: min(480px, 100vw - 34px);
  max-height: calc(100vh - 120px);
  padding: 16px 20px 18px;
  overflow: auto;
  accent-color: var(--accent);
}

form :deep(p) {
  margin: 0;
  white-space: pre-line;
}

form :deep(label) {
  display: grid;
  grid-template-columns: 110px 1fr;
  align-items: center;
  gap: 12px;
}

form :deep(label.tick) {
  grid-template-columns: auto 1fr;
  gap: 8px;
}

.actions {
  display: flex;
  align-items: center;
  justify-content: end;
  gap: 8px;
}

.actions :deep(progress) {
  flex: 1;
}

@media (max-width: 480px) {
  form :deep(label) {
    grid-template-columns: 78px 1fr;
    gap: 4px;
  }
}
</style>
