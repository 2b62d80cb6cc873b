<script setup lang="ts" generic="Value">
// Text that takes effect when it is finished, so that a half-typed formula does not rewire its node.
import { shallowRef, useId, useTemplateRef, watch } from 'vue';
import { onPressOutside } from './press-outside.ts';
import { type Reading } from './quantity.ts';

defineOptions({ inheritAttrs: false });
const props = defineProps<{ text: string; read: (typed: string) => Reading<Value>; multiline?: boolean }>();
const emit = defineEmits<{ commit: [value: Value] }>();

const field = useTemplateRef<HTMLInputElement | HTMLTextAreaElement>('field');
const draft = shallowRef<string>();
const refusal = shallowRef<string>();
const refusalId = useId();

function revert(): void {
  draft.value = refusal.value = undefined;
}

function commit(): void {
  if (draft.value === undefined || draft.value === props.text) return revert();
  const reading = props.read(draft.value);
  if ('refusal' in reading) {
    refusal.value = reading.refusal;
    return;
  }
  revert();
  emit('commit', reading.value);
}

function type(): void {
  draft.value = field.value?.value;
  refusal.value = undefined;
}

function pressKey(event: KeyboardEvent): void {
  if (event.key === 'Escape') revert();
  if (event.key !== 'Enter' || event.isComposing || (props.multiline && event.shiftKey)) return;
  event.preventDefault();
  commit();
}

watch(() => props.text, revert);
onPressOutside(field, commit);
</script>

<template>
  <component
    :is="multiline ? 'textarea' : 'input'"
    ref="field"
    v-bind="$attrs"
    class="ui-field commit-field"
    autocomplete="off"
    autocapitalize="off"
    spellcheck="false"
    :value="draft ?? text"
    :aria-invalid="refusal !== undefined"
    :aria-errormessage="refusal && refusalId"
    @input="type"
    @keydown="pressKey"
    @blur="commit"
  />
  <p v-if="refusal" :id="refusalId" class="ui-hint refusal" role="alert">{{ refusal }}</p>
</template>

<style>
textarea.commit-field {
  max-height: 16em;
  resize: vertical;
  field-sizing: content;
}
</style>
