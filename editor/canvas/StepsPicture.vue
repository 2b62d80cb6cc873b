<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { clamp } from '../../nodes/definition/taper.ts';
import { setOption } from '../state/edits.ts';

/** Of the picture's height. Under the steps lies a row of their gates. */
const STEPS_SHARE = 0.8;

const { id, values, gates } = defineProps<{ id: string; values: readonly number[]; gates: readonly number[] }>();

/** While a step is dragged, the scale stays as it was, and the step's value is shown. */
const held = shallowRef<{ low: number; high: number; index: number }>();
const isWhole = computed(() => values.every(Number.isInteger));
const scale = computed(() => {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const margin = isWhole.value ? Math.max(Math.ceil((12 - high + low) / 2), 2) : 0.1 * (high - low || 1);
  return held.value ?? { low: low - margin, high: high + margin };
});

const heightOf = (value: number): string =>
  `${100 * clamp((value - scale.value.low) / (scale.value.high - scale.value.low), 0.04)}%`;
const gateAt = (index: number): number => gates[index % gates.length];

/** A shorter list of gates is written out, so that one step can differ. */
function toggleGate(index: number): void {
  const all = Array.from({ length: Math.max(values.length, gates.length) }, (_, step) => gateAt(step));
  setOption(id, 'gates', all.with(index, Number(!all[index])));
}

function start(down: PointerEvent): void {
  const element = down.currentTarget as HTMLElement;
  const { left, top, width, height } = element.getBoundingClientRect();
  const stepAt = (x: number): number => clamp(Math.floor(((x - left) / width) * values.length), 0, values.length - 1);
  if (down.clientY > top + STEPS_SHARE * height) return toggleGate(stepAt(down.clientX));
  const [{ low, high }, gesture, index] = [scale.value, {}, stepAt(down.clientX)];
  const grain = isWhole.value ? 1 : 10 ** Math.floor(Math.log10((high - low) / 50));
  const draw = ({ clientY }: PointerEvent): void => {
    const value = high - ((clientY - top) / (STEPS_SHARE * height)) * (high - low);
    setOption(id, 'values', values.with(index, Number((Math.round(value / grain) * grain).toPrecision(6))), gesture);
  };
  held.value = { low, high, index };
  element.setPointerCapture(down.pointerId);
  element.onpointermove = draw;
  element.onlostpointercapture = () => ([element.onpointermove, held.value] = [null, undefined]);
  draw(down);
}
</script>

<template>
  <div
    class="steps"
    title="Drag a step, or click under it for a rest"
    aria-hidden="true"
    @pointerdown.stop="start"
    @dblclick.stop
  >
    <div v-for="(value, index) in values" :key="index" :class="{ rest: !gateAt(index) }">
      <span class="value"><i :style="{ height: heightOf(value) }" /></span>
      <span class="gate" />
    </div>
    <output v-if="held">{{ values[held.index] }}</output>
  </div>
</template>

<style scoped>
.picture > .steps {
  position: relative;
  display: flex;
  height: 100%;
  cursor: ns-resize;
  touch-action: none;
}

.steps > div {
  display: grid;
  flex: 1;
  grid-template-rows: 80% 20%;
  min-width: 0;
}

.value {
  display: flex;
  align-items: end;
}

i {
  flex: 1;
  margin: 0 8%;
  background: var(--family);
}

.rest i {
  opacity: 0.25;
}

.gate {
  margin: 3px 8% 1px;
  border-radius: 2px;
  background: var(--family);
  box-shadow: inset 0 0 0 1px var(--family);
  cursor: pointer;
}

.rest .gate {
  background: none;
}

output {
  position: absolute;
  top: 0;
  right: 0;
  padding: 0 3px;
  background: var(--surface-raised);
  font-size: 10px;
}
</style>
