<script setup lang="ts">
import { useTemplateRef } from 'vue';
import { type Inlet } from '../../../nodes/definition/inlets.ts';
import { KnobDrag } from './knob-drag.ts';
import KnobEntry from './KnobEntry.vue';
import { formatQuantity } from './quantity.ts';
import RotaryFace from './RotaryFace.vue';
import { useTyping } from './typing.ts';
import { clamp, nudge, positionOf } from '../../../nodes/definition/taper.ts';

/** While `learning` is set, a press or the focus asks to `learn` a MIDI controller, and turns nothing. */
const props = defineProps<{
  inlet: Inlet;
  value: number;
  label: string;
  rotary?: boolean;
  takesList?: boolean;
  controller?: number;
  learning?: 'offered' | 'chosen';
}>();
const emit = defineEmits<{
  change: [value: number, gesture: object];
  list: [values: number[]];
  reset: [];
  learn: [];
}>();

const slider = useTemplateRef('slider');
const { typing, stopTyping } = useTyping(slider);
let drag: KnobDrag | undefined;
/** A held key repeats, and all its repeats undo as one. */
let keyGesture = {};

/** The bar grows from zero, so a bipolar knob's sign shows. In dB, zero is no rest position. */
function ends(): { rest: number; position: number } {
  const zero = props.inlet.unit === 'dB' ? props.inlet.min : 0;
  const [rest, position] = [zero, props.value].map((value) => clamp(positionOf(props.inlet, value)));
  return { rest, position };
}

function bar(): Record<string, string> {
  const { rest, position } = ends();
  return { '--from': `${100 * Math.min(rest, position)}%`, '--to': `${100 * Math.max(rest, position)}%` };
}

function press(event: PointerEvent): void {
  if (event.button !== 0) return;
  if (props.learning) return emit('learn');
  if (event.altKey) return emit('reset');
  drag = new KnobDrag(props.inlet, props.value, event);
  slider.value?.setPointerCapture(event.pointerId);
}

function move(event: PointerEvent): void {
  const value = drag?.moveTo(event);
  if (drag && value !== undefined && value !== props.value) emit('change', value, drag);
}

function release(event: PointerEvent): void {
  if (drag && !drag.moved && event.type === 'pointerup') typing.value = true;
  drag = undefined;
}

function valueAfter({ key, shiftKey }: KeyboardEvent): number | undefined {
  if (key === 'Home') return props.inlet.min;
  if (key === 'End') return props.inlet.max;
  const percent = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1, PageUp: 10, PageDown: -10 }[key];
  return percent && nudge(props.inlet, props.value, percent / (shiftKey ? 1000 : 100));
}

function pressKey(event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (!event.repeat) keyGesture = {};
  const value = valueAfter(event);
  if (value !== undefined) emit('change', value, keyGesture);
  else if (event.key === 'Enter') typing.value = true;
  else if (event.key === 'Delete' || event.key === 'Backspace') emit('reset');
  else return;
  event.preventDefault();
  event.stopPropagation();
}
</script>

<template>
  <div class="knob-field" :class="{ rotary }" @pointerdown.stop @dblclick.stop>
    <KnobEntry
      v-if="typing"
      :label="label"
      :value="value"
      :unit="inlet.unit"
      :takes-list="takesList"
      @list="emit('list', $event)"
      @enter="emit('change', $event, {})"
      @clear="emit('reset')"
      @close="stopTyping"
    />
    <div
      v-else
      ref="slider"
      class="knob-slider"
      :class="{ learnable: learning, chosen: learning === 'chosen' }"
      role="slider"
      tabindex="0"
      :aria-label="label"
      :aria-valuemin="Math.min(inlet.min, inlet.max, value)"
      :aria-valuemax="Math.max(inlet.min, inlet.max, value)"
      :aria-valuenow="value"
      :aria-valuetext="formatQuantity(value, inlet.unit)"
      :title="`${label}${controller === undefined ? '' : `, on CC ${controller}`}: drag (Shift for fine), click to type${takesList ? ' a value or a list' : ''}, Alt-click to reset`"
      :style="bar()"
      @pointerdown="press"
      @pointermove="move"
      @pointerup="release"
      @pointercancel="release"
      @keydown="pressKey"
      @focus="learning && emit('learn')"
    >
      <RotaryFace v-if="rotary" v-bind="ends()" />
      <span class="knob-label">{{ label }}</span>
      <span v-if="controller !== undefined" class="knob-controller">CC {{ controller }}</span>
      <span class="knob-value">{{ formatQuantity(value, inlet.unit) }}</span>
    </div>
  </div>
</template>

<style scoped>
.knob-field {
  position: relative;
  flex: 1;
  min-width: 0;
  height: var(--knob-height, 20px);
  font-size: var(--knob-font-size, 11.5px);
}

.knob-slider {
  --tint: var(--family, var(--accent));
  --wash: color-mix(in srgb, var(--tint) 12%, transparent);
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 6px;
  height: 100%;
  padding: 0 5px;
  border-block: 1px solid transparent;
  border-radius: 4px;
  background:
    linear-gradient(90deg, #0000 var(--from), var(--tint) 0 var(--to), #0000 0) bottom / 100% 1.5px no-repeat,
    linear-gradient(90deg, #0000 var(--from), var(--wash) 0 var(--to), #0000 0),
    var(--canvas);
  background-clip: padding-box;
  white-space: nowrap;
  cursor: ew-resize;
  touch-action: none;
  user-select: none;
}

.knob-label {
  overflow: hidden;
  color: var(--text-muted);
  text-overflow: ellipsis;
}

.knob-slider:hover .knob-label,
.knob-value {
  color: var(--text);
}

.knob-controller {
  position: absolute;
  inset: -4px auto auto 45%;
  padding: 0 3px;
  border-radius: 3px;
  background: var(--accent);
  color: var(--on-accent);
  font-size: 8px;
  line-height: 9px;
  font-weight: 600;
}

.learnable {
  outline: 1px dashed var(--accent);
  outline-offset: -1px;
  cursor: pointer;
}

.chosen {
  outline: 2px solid var(--warning);
}

.rotary {
  flex: none;
  width: 100%;
  height: 112px;
  font-size: 12.5px;
}

.rotary .knob-slider {
  flex-direction: column;
  justify-content: center;
  gap: 0;
  padding: 0 2px;
  border-radius: 10px;
  background: none;
}

.rotary .knob-slider:not(.learnable) {
  cursor: ns-resize;
}

.rotary .knob-label {
  max-width: 100%;
  color: var(--text);
  font-weight: 550;
}

.rotary .knob-value {
  color: var(--text-muted);
  font-size: 11.5px;
}

.rotary .knob-controller {
  inset: 2px 0 auto auto;
  font-size: 9.5px;
  line-height: 14px;
}

.rotary :deep(.knob-entry) {
  height: 30px;
  margin-top: 24px;
  text-align: center;
}
</style>
