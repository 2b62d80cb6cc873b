<script setup lang="ts">
import { computed, shallowRef, useTemplateRef, watch } from 'vue';
import { clamp } from '../../../engine/analysis/tracks.ts';
import { useFrames } from '../../scopes/frames.ts';
import { labelledPlot } from '../../scopes/surface.ts';
import { useProbe } from '../../sound/probes.ts';
import { heardPlace, scrubTo } from './comparison.ts';
import { analysis, duration, otherAnalysis, recording } from './shown-player.ts';
import TrackPicture from './TrackPicture.vue';
import { canMove, placeProbe, speed } from './transport.ts';
import { lengthOf, shareOf, type Span, timeAt, viewFrom } from './view.ts';

/** What a click selects, and how far an arrow key moves, in seconds. */
const CLICKED_STRETCH = 0.2;
const KEY_STEP = 0.05;

const props = defineProps<{ isSelecting: boolean }>();
const view = defineModel<Span>('view', { required: true });
const stretch = defineModel<Span | undefined>('stretch');

const area = useTemplateRef('area');
const time = shallowRef(0);
let drag: { readonly start: number; readonly speed: number } | undefined;
let keyGesture = {};

/** The area that takes the pointer lies exactly over the picture's plot. */
const inset = ((size: number): string => {
  const { left, top, width, height } = labelledPlot({ width: size, height: size });
  return [top, size - left - width, size - top - height, left].map((pixels) => `${pixels}px`).join(' ');
})(1000);

const percent = (at: number): string => `${100 * shareOf(view.value, at)}%`;
const value = computed<number>(() => Number((props.isSelecting ? (stretch.value?.from ?? 0) : time.value).toFixed(2)));
const valueText = computed<string>(() => {
  if (!props.isSelecting) return `${value.value} s`;
  return stretch.value ? `${value.value} to ${stretch.value.to.toFixed(2)} s` : 'Nothing selected';
});

const isInView = (at: number): boolean => at >= view.value.from && at <= view.value.to;

function bringIntoView(at: number): void {
  const length = lengthOf(view.value);
  if (!isInView(at)) view.value = viewFrom(at - length / 10, length, duration.value);
}

useProbe(placeProbe);
useFrames(() => (time.value = heardPlace() * duration.value));
// The view follows the playhead, unless the user has scrolled away from it.
watch(time, (now, before) => !drag && !props.isSelecting && isInView(before) && bringIntoView(now));

function timeUnder({ clientX }: MouseEvent): number {
  const { left, width } = (area.value as HTMLElement).getBoundingClientRect();
  return timeAt(view.value, clamp((clientX - left) / width, 0, 1));
}

function scrub(to: number, gesture: object, newSpeed?: number): void {
  scrubTo(to / duration.value, gesture, newSpeed);
  bringIntoView(to);
}

function select(a: number, b: number): void {
  const [from, to] = [Math.min(a, b), Math.max(a, b)].map((each) => clamp(each, 0, duration.value));
  stretch.value = { from, to };
}

function press(event: PointerEvent): void {
  if (event.button !== 0) return;
  area.value?.setPointerCapture(event.pointerId);
  drag = { start: timeUnder(event), speed: speed.value };
  move(event);
}

function move(event: PointerEvent): void {
  if (!drag) return;
  const at = timeUnder(event);
  if (!props.isSelecting) scrub(at, drag, 0);
  else if (Math.abs(at - drag.start) > KEY_STEP) select(drag.start, at);
  else select(at - CLICKED_STRETCH / 2, at + CLICKED_STRETCH / 2);
}

function release(event: PointerEvent): void {
  if (drag && !props.isSelecting) scrub(event.type === 'pointerup' ? timeUnder(event) : time.value, drag, drag.speed);
  drag = undefined;
}

function pressKey(event: KeyboardEvent): void {
  const steps = { ArrowLeft: -1, ArrowRight: 1, PageDown: -10, PageUp: 10, Home: -1e9, End: 1e9 }[event.key];
  if (!steps || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  event.stopPropagation();
  if (!event.repeat) keyGesture = {};
  if (!props.isSelecting) return scrub(time.value + steps * KEY_STEP, keyGesture);
  const { from, to } = stretch.value ?? { from: 0, to: CLICKED_STRETCH };
  const shift = clamp(steps * KEY_STEP, event.shiftKey ? from + KEY_STEP - to : -from, duration.value - to);
  select(event.shiftKey ? from : from + shift, to + shift);
  bringIntoView(to + shift);
}

function pan({ deltaX, deltaY }: WheelEvent): void {
  const length = lengthOf(view.value);
  if (length >= duration.value || !area.value) return;
  view.value = viewFrom(timeAt(view.value, (deltaX || deltaY) / area.value.clientWidth), length, duration.value);
}
</script>

<template>
  <div class="track-plot">
    <TrackPicture v-if="analysis" :analysis="analysis" :other="otherAnalysis" :recording="recording" :view="view" />
    <div
      ref="area"
      class="area"
      :class="{ selecting: isSelecting, movable: canMove }"
      :style="{ inset }"
      role="slider"
      tabindex="0"
      :aria-label="isSelecting ? 'Selected stretch' : 'Playhead'"
      aria-valuemin="0"
      :aria-valuemax="duration"
      :aria-valuenow="value"
      :aria-valuetext="valueText"
      @pointerdown="press"
      @pointermove="move"
      @pointerup="release"
      @pointercancel="release"
      @keydown="pressKey"
      @wheel.prevent="pan"
    >
      <div
        v-if="isSelecting && stretch"
        class="stretch"
        :style="{ left: percent(stretch.from), right: `calc(100% - ${percent(stretch.to)})` }"
      />
      <div class="playhead" :style="{ left: percent(time) }" />
    </div>
  </div>
</template>

<style scoped>
.track-plot {
  position: relative;
  border-radius: var(--radius);
  background: var(--canvas);
}

.area {
  position: absolute;
  overflow: hidden;
  touch-action: none;
  user-select: none;
}

.movable {
  cursor: ew-resize;
}

.selecting {
  cursor: text;
}

.stretch,
.playhead {
  position: absolute;
  height: 100%;
}

.stretch {
  border-inline: 1px solid var(--accent);
  background: color-mix(in srgb, var(--accent) 20%, transparent);
}

.playhead {
  width: 2px;
  background: var(--warning);
}
</style>
