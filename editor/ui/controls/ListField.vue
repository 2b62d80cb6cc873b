<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { type Inlet } from '../../../nodes/definition/inlets.ts';
import { clamp, positionOf } from '../../../nodes/definition/taper.ts';
import KnobEntry from './KnobEntry.vue';
import { formatNumber, formatQuantity } from './quantity.ts';
import { useTyping } from './typing.ts';

/** A knob that is set to a list. It shows the members as bars, and is typed into. */
const props = defineProps<{ inlet: Inlet; values: readonly number[]; label: string }>();
const emit = defineEmits<{ change: [value: number | number[] | undefined] }>();

const face = useTemplateRef('face');
const { typing, stopTyping } = useTyping(face);
const spoken = computed(() => props.values.map((value) => formatQuantity(value, props.inlet.unit)).join(', '));
const bars = computed(() =>
  props.values
    .map((value, index) => `M${index + 0.1},1h0.8V${1 - clamp(positionOf(props.inlet, value), 0.06)}h-0.8`)
    .join(''),
);
</script>

<template>
  <div class="list-field" @pointerdown.stop @dblclick.stop>
    <KnobEntry
      v-if="typing"
      takes-list
      :label="label"
      :value="values"
      :unit="inlet.unit"
      @enter="emit('change', $event)"
      @list="emit('change', $event)"
      @clear="emit('change', undefined)"
      @close="stopTyping"
    />
    <button
      v-else
      ref="face"
      type="button"
      :aria-label="`${label}: ${spoken}`"
      :title="`${spoken}\nClick to type, Alt-click to reset. The inspector has a knob for each.`"
      @click="$event.altKey ? emit('change', undefined) : (typing = true)"
      @keydown.enter.stop
      @keydown.delete.stop="emit('change', undefined)"
    >
      <svg :viewBox="`0 0 ${values.length} 1`" preserveAspectRatio="none" aria-hidden="true"><path :d="bars" /></svg>
      <span class="name">{{ label }}</span>
      <span class="values">{{ values.map((value) => formatNumber(value)).join(', ') }}</span>
    </button>
  </div>
</template>

<style scoped>
.list-field {
  position: relative;
  flex: 1;
  min-width: 0;
  height: var(--knob-height, 20px);
  font-size: var(--knob-font-size, 11.5px);
}

button {
  position: absolute;
  inset: 1px 0;
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 6px;
  padding: 0 5px;
  overflow: hidden;
  border: 0;
  border-radius: 4px;
  background: var(--canvas);
  white-space: nowrap;
  cursor: text;
}

svg {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  fill: var(--family, var(--accent));
  opacity: 0.22;
}

span {
  position: relative;
}

.name {
  color: var(--text-muted);
}

.values {
  overflow: hidden;
  text-overflow: ellipsis;
}
</style>
