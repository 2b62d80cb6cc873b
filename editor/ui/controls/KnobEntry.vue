<script setup lang="ts">
import { onMounted, shallowRef, useId, useTemplateRef } from 'vue';
import { type Unit } from '../../../nodes/definition/inlets.ts';
import { onPressOutside } from './press-outside.ts';
import { parseQuantity } from './quantity.ts';
import { readSetting } from './text-parsers.ts';

const props = defineProps<{ label: string; value: number | readonly number[]; unit: Unit; takesList?: boolean }>();
const emit = defineEmits<{ enter: [value: number]; list: [values: number[]]; clear: []; close: [byKey: boolean] }>();

const input = useTemplateRef('input');
const initial = [props.value].flat().join(', ');
const text = shallowRef(initial);
const refusal = shallowRef<string>();
const refusalId = useId();
let closed = false;

onMounted(() => {
  input.value?.focus({ preventScroll: true });
  input.value?.select();
});

onPressOutside(input, () => finish(false));

function close(byKey: boolean): void {
  closed = true;
  emit('close', byKey);
}

/** Enter keeps the field open on text that means nothing. Leaving it keeps the old value. */
function finish(byKey: boolean): void {
  if (closed) return;
  const reading = (props.takesList ? readSetting : parseQuantity)(text.value, props.unit);
  if (text.value.trim() === '') emit('clear');
  else if ('value' in reading) {
    if (text.value === initial) return close(byKey);
    if (typeof reading.value === 'number') emit('enter', reading.value);
    else emit('list', reading.value);
  } else if (byKey) {
    refusal.value = reading.refusal;
    return;
  }
  close(byKey);
}

function pressKey(event: KeyboardEvent): void {
  if (!event.ctrlKey && !event.metaKey) event.stopPropagation();
  if (event.key === 'Enter') finish(true);
  if (event.key === 'Escape') close(true);
}
</script>

<template>
  <input
    ref="input"
    v-model="text"
    class="knob-entry"
    autocomplete="off"
    autocapitalize="off"
    spellcheck="false"
    :aria-label="label"
    :aria-invalid="refusal !== undefined"
    :aria-describedby="refusal && refusalId"
    @input="refusal = undefined"
    @keydown="pressKey"
    @blur="finish(false)"
  />
  <p v-if="refusal" :id="refusalId" class="knob-refusal" role="alert">{{ refusal }}</p>
</template>

<style scoped>
.knob-entry {
  display: block;
  width: 100%;
  height: 100%;
  padding: 0 5px;
  border: 0;
  border-radius: 4px;
  background: var(--canvas);
  text-align: right;
  user-select: text;
}

.knob-entry[aria-invalid='true'] {
  outline-color: var(--danger);
}

.knob-refusal {
  position: absolute;
  inset: 100% 0 auto;
  z-index: 5;
  margin: 3px 0 0;
  padding: 4px 6px;
  border: 1px solid var(--danger);
  border-radius: 4px;
  background: var(--surface-raised);
  white-space: normal;
}
</style>
