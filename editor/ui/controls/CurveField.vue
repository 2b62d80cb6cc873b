<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { type ListOption } from '../../../nodes/definition/options.ts';
import { type Point } from '../../../patches/format/patch.ts';
import {
  curveHeight,
  type CurvePoint,
  curveX,
  nearestPoint,
  resampleCurve,
  smoothCurve,
  strokeCurve,
} from './curve.ts';
import DragSlider from './DragSlider.vue';
import { formatNumber } from './quantity.ts';
import { clamp } from '../../../nodes/definition/taper.ts';

/** A curve with fewer points is too coarse to follow a hand. */
const DRAWN_POINTS = 33;

const props = defineProps<{ label: string; option: ListOption; curve: readonly number[] }>();
const emit = defineEmits<{ change: [curve: readonly number[], gesture: object] }>();

const chosen = shallowRef(0);
const index = computed(() => Math.min(chosen.value, props.curve.length - 1));
const mark = computed<CurvePoint>(() => [curveX(index.value, props.curve.length), props.curve[index.value]]);
const line = computed(() => props.curve.map((y, at) => `${curveX(at, props.curve.length)},${-y}`).join(' '));
let stroke: { curve: readonly number[]; at: CurvePoint } | undefined;
let keyGesture = {};

function draw([across, down]: Point, gesture: object): void {
  const at: CurvePoint = [2 * across - 1, 1 - 2 * down];
  const points = Math.min(DRAWN_POINTS, props.option.longest);
  stroke ??= { curve: props.curve.length < points ? resampleCurve(props.curve, points) : props.curve, at };
  stroke = { curve: strokeCurve(stroke.curve, stroke.at, at), at };
  chosen.value = nearestPoint(at[0], stroke.curve.length);
  emit('change', stroke.curve, gesture);
}

function endStroke(): void {
  stroke = undefined;
}

function pressKey(event: KeyboardEvent): void {
  const across = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  const up = { ArrowDown: -1, ArrowUp: 1 }[event.key];
  if (!event.repeat) keyGesture = {};
  if (across) chosen.value = clamp(index.value + across, 0, props.curve.length - 1);
  if (up) {
    const height = curveHeight(mark.value[1] + up * (event.shiftKey ? 0.005 : 0.05));
    emit('change', props.curve.with(index.value, height), keyGesture);
  }
  if (across || up) event.preventDefault();
}
</script>

<template>
  <DragSlider
    class="pad"
    title="Draw the curve. With the keys, left and right pick a point, and up and down move it."
    :aria-label="`${label} curve`"
    aria-valuemin="-1"
    aria-valuemax="1"
    :aria-valuenow="mark[1]"
    :aria-valuetext="`${formatNumber(mark[1])} at ${formatNumber(mark[0])}`"
    @drag="draw"
    @release="endStroke"
    @keydown="pressKey"
  >
    <svg viewBox="-1 -1 2 2" preserveAspectRatio="none" aria-hidden="true">
      <path class="axes" d="M-1 0H1M0 -1V1M-1 1L1 -1" />
      <polyline class="line" :points="line" />
      <path class="mark" :d="`M${mark[0]} ${-mark[1]}h0`" />
    </svg>
  </DragSlider>
  <div class="tools">
    <span class="ui-hint">{{ formatNumber(mark[0], 3) }} → {{ formatNumber(mark[1], 3) }}</span>
    <button type="button" class="ui-button" @click="emit('change', smoothCurve(curve), {})">Smooth</button>
    <button type="button" class="ui-button" @click="emit('change', option.initial, {})">Reset</button>
  </div>
</template>

<style scoped>
.pad {
  aspect-ratio: 4 / 3;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--canvas);
  cursor: crosshair;
  touch-action: none;
}

svg {
  display: block;
  width: 100%;
  height: 100%;
  overflow: hidden;
  fill: none;
  stroke: var(--family, var(--accent));
  stroke-linecap: round;
  stroke-linejoin: round;
}

svg * {
  vector-effect: non-scaling-stroke;
}

.axes {
  stroke: var(--border);
}

.line {
  stroke-width: 2;
}

.mark {
  stroke-width: 8;
}

.pad:not(:focus) .mark {
  display: none;
}

.tools {
  display: flex;
  align-items: center;
  gap: 6px;
}

.tools span {
  flex: 1;
}
</style>
