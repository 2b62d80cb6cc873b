<script setup lang="ts">
import { X } from '@lucide/vue';
import { onBeforeUnmount, onMounted, useId, useTemplateRef } from 'vue';
import IconButton from './IconButton.vue';

defineProps<{ title: string }>();
const emit = defineEmits<{ close: [] }>();

const dialog = useTemplateRef('dialog');
const titleId = useId();

onMounted(() => dialog.value?.showModal());
// Closing, unlike removal, gives the focus back to whatever had it.
onBeforeUnmount(() => dialog.value?.close());
</script>

<template>
  <dialog ref="dialog" :aria-labelledby="titleId" @close="emit('close')" @pointerdown.self="emit('close')">
    <div class="heading">
      <h2 :id="titleId">{{ title }}</h2>
      <slot name="tools" />
      <IconButton :icon="X" label="Close" @click="emit('close')" />
    </div>
    <slot />
  </dialog>
</template>

<style scoped>
dialog {
  max-width: calc(100vw - 32px);
  padding: 0;
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: 10px;
  background: var(--surface);
  box-shadow: var(--shadow);
  color: inherit;
}

dialog::backdrop {
  background: #0007;
}

.heading {
  display: flex;
  align-items: center;
  gap: 12px;
  padding: 12px 12px 12px 20px;
  border-bottom: 1px solid var(--border);
}

h2 {
  margin: 0 auto 0 0;
  font-size: 15px;
  font-weight: 600;
}
</style>
