<script setup lang="ts">
import { onMounted, useTemplateRef } from 'vue';

/** With `hasLines`, Shift and Enter starts a new line. */
const { text, hasLines } = defineProps<{ text: string; label: string; hasLines?: boolean }>();
const emit = defineEmits<{ enter: [text: string]; close: [byKey: boolean] }>();

const field = useTemplateRef('field');
let isClosed = false;

function close(keep: boolean, byKey: boolean): void {
  if (isClosed || !field.value) return;
  isClosed = true;
  const { value } = field.value;
  if (keep && value !== text) emit('enter', hasLines ? value : value.replaceAll('\n', ' '));
  emit('close', byKey);
}

function pressEnter(event: KeyboardEvent): void {
  if (event.isComposing || (hasLines && event.shiftKey)) return;
  event.preventDefault();
  close(true, true);
}

onMounted(() => {
  if (field.value) field.value.value = text;
  field.value?.focus({ preventScroll: true });
  field.value?.select();
});
</script>

<template>
  <textarea
    ref="field"
    class="inline-text"
    rows="1"
    spellcheck="false"
    autocapitalize="off"
    :aria-label="label"
    @keydown.enter="pressEnter"
    @keydown.esc.prevent="close(false, true)"
    @blur="close(true, false)"
    @pointerdown.stop
    @dblclick.stop
    @contextmenu.stop
  />
</template>

<style scoped>
.inline-text {
  position: absolute;
  z-index: 3;
  top: 0;
  left: 0;
  width: max(100%, 150px);
  min-height: 100%;
  padding: 3px 7px;
  border: 0;
  border-radius: 5px;
  outline: 1.5px solid var(--accent);
  background: var(--surface-raised);
  color: var(--text);
  line-height: 1.35;
  resize: none;
  field-sizing: content;
  user-select: text;
}
</style>
