<script setup lang="ts">
import { computed, nextTick, onMounted, useTemplateRef } from 'vue';
import { USUAL_TEMPO } from '../../engine/signal/transport.ts';
import { LIMITS } from '../../patches/format/limits.ts';
import { type DemoNote } from '../../patches/format/patch.ts';
import { USUAL_VELOCITY } from '../../patches/panel/demo.ts';
import { patch } from '../state/document.ts';
import { formatKey } from '../ui/controls/quantity.ts';
import { setDemo } from './demo-recording.ts';
import { type Change, changed, STEPS_A_BEAT, stepSeconds } from './piano-roll.ts';

/** In pixels. */
const [STEP, ROW, HANDLE] = [14, 12, 6];
const STEPS_A_BAR = 4 * STEPS_A_BEAT;
const OCTAVES = Array.from({ length: 11 }, (_, octave) => 12 * octave);

const [scroller, sheet] = [useTemplateRef('scroller'), useTemplateRef('sheet')];
const demo = computed(() => patch.value.demo);
const step = computed(() => stepSeconds(patch.value.tempo ?? USUAL_TEMPO));
const pixels = (seconds: number): number => (seconds / step.value) * STEP;
const topOf = (key: number): number => (127 - key) * ROW;

const sheetStyle = computed(() => {
  const end = demo.value.reduce((latest, [start, , length]) => Math.max(latest, start + length), 0);
  const bars = Math.max(4, Math.ceil(end / step.value / STEPS_A_BAR) + 1);
  return {
    width: `${bars * STEPS_A_BAR * STEP}px`,
    height: `${128 * ROW}px`,
    '--step': `${STEP}px`,
    '--row': `${ROW}px`,
  };
});

const styleOf = ([start, key, length, velocity = USUAL_VELOCITY]: DemoNote): Record<string, string | number> => ({
  left: `${pixels(start)}px`,
  top: `${topOf(key)}px`,
  width: `${Math.max(HANDLE, pixels(length))}px`,
  '--strength': `${30 + 70 * velocity}%`,
});

const describe = ([start, key, length, velocity = USUAL_VELOCITY]: DemoNote): string =>
  `${formatKey(key)} at ${start} s for ${length} s, velocity ${Math.round(100 * velocity)}%`;

const focusNote = (index: number): Promise<void> =>
  nextTick(() => (sheet.value?.querySelectorAll('button')[index] ?? scroller.value)?.focus({ preventScroll: true }));

function remove(index: number): void {
  setDemo('Delete note', demo.value.toSpliced(index, 1));
  void focusNote(Math.min(index, demo.value.length - 1));
}

function drag(down: PointerEvent, index: number, isResizing: boolean, gesture = {}): void {
  const [note, element] = [demo.value[index], down.currentTarget as HTMLElement];
  element.setPointerCapture(down.pointerId);
  element.onlostpointercapture = () => (element.onpointermove = null);
  element.onpointermove = ({ clientX, clientY, altKey }) => {
    const across = Math.abs(clientX - down.clientX) < HANDLE / 2 ? 0 : ((clientX - down.clientX) / STEP) * step.value;
    const change = isResizing ? { length: across } : { start: across, key: Math.round((down.clientY - clientY) / ROW) };
    const moved = changed(note, change, altKey ? 0 : step.value);
    if (String(moved) !== String(demo.value[index])) setDemo('Move note', demo.value.with(index, moved), gesture);
  };
}

function grab(event: PointerEvent, index: number): void {
  const { width } = (event.currentTarget as HTMLElement).getBoundingClientRect();
  drag(event, index, event.offsetX > Math.max(width - HANDLE, width / 2));
}

function add(start: number, key: number): void {
  if (demo.value.length >= LIMITS.demoNotes) return;
  setDemo('Add note', [...demo.value, changed([0, key, 0], { start, length: 2 * step.value }, step.value)]);
  void focusNote(demo.value.length - 1);
}

const addAt = ({ offsetX, offsetY }: MouseEvent): void =>
  add(Math.floor(offsetX / STEP) * step.value, 127 - Math.floor(offsetY / ROW));
const addAtEnd = (): void =>
  add(
    demo.value.reduce((end, [start, , length]) => Math.max(end, start + length), 0),
    demo.value.at(-1)?.[1] ?? 60,
  );

function press(event: KeyboardEvent, index: number): void {
  const [across, up] = [
    ['ArrowRight', 'ArrowLeft'],
    ['ArrowUp', 'ArrowDown'],
  ].map(([more, less]) => Number(event.key === more) - Number(event.key === less));
  const change: Change = event.shiftKey
    ? { length: across * step.value, velocity: up / 10 }
    : { start: across * step.value, key: up };
  if (across || up) setDemo('Move note', demo.value.with(index, changed(demo.value[index], change, step.value)));
  else if (event.key === 'Delete' || event.key === 'Backspace') remove(index);
  else return;
  event.preventDefault();
  event.stopPropagation();
}

// The dialog has no size until it has opened.
onMounted(() =>
  requestAnimationFrame(() => {
    const middle = demo.value.reduce((sum, [, key]) => sum + key, 0) / demo.value.length || 60;
    scroller.value?.scrollTo(0, topOf(middle) - scroller.value.clientHeight / 2);
  }),
);
</script>

<template>
  <div
    ref="scroller"
    class="roll"
    role="group"
    aria-label="Notes. Enter adds one."
    tabindex="0"
    @keydown.enter.self.prevent="addAtEnd"
  >
    <div class="names" aria-hidden="true">
      <span v-for="key in OCTAVES" :key :style="{ top: `${topOf(key)}px` }">{{ formatKey(key) }}</span>
    </div>
    <div ref="sheet" class="sheet" :style="sheetStyle" @click.self="addAt">
      <button
        v-for="(note, index) in demo"
        :key="index"
        type="button"
        :style="styleOf(note)"
        :aria-label="describe(note)"
        :title="describe(note)"
        @pointerdown="grab($event, index)"
        @dblclick="remove(index)"
        @keydown="press($event, index)"
      />
    </div>
  </div>
</template>

<style scoped>
.roll {
  display: flex;
  align-items: start;
  height: min(340px, 50vh);
  overflow: auto;
  border-radius: var(--radius);
  background: var(--canvas);
}

.names {
  position: sticky;
  left: 0;
  z-index: 1;
  flex: none;
  width: 30px;
  height: 1536px;
  background: var(--surface-raised);
  color: var(--text-muted);
  font-size: 10px;
  line-height: 12px;
}

.names span {
  position: absolute;
  right: 4px;
}

.sheet {
  --line: color-mix(in srgb, var(--text) 7%, transparent);

  position: relative;
  flex: none;
  /* Steps, beats and bars; then rows, and the five black keys of each octave, which starts at its foot. */
  background:
    linear-gradient(90deg, var(--line) 1px, transparent 0) 0 0 / var(--step) 100%,
    linear-gradient(90deg, var(--line) 1px, transparent 0) 0 0 / calc(4 * var(--step)) 100%,
    linear-gradient(90deg, var(--text-muted) 1px, transparent 0) 0 0 / calc(16 * var(--step)) 100%,
    linear-gradient(
        0deg,
        var(--line) 1px,
        transparent 0 8.33%,
        var(--line) 0 16.67%,
        transparent 0 25%,
        var(--line) 0 33.33%,
        transparent 0 50%,
        var(--line) 0 58.33%,
        transparent 0 66.67%,
        var(--line) 0 75%,
        transparent 0 83.33%,
        var(--line) 0 91.67%,
        transparent 0
      )
      0 100% / 100% calc(12 * var(--row));
  cursor: cell;
}

button {
  position: absolute;
  height: var(--row);
  min-height: 0;
  padding: 0;
  border: 1px solid var(--accent);
  border-radius: 3px;
  background: color-mix(in srgb, var(--accent) var(--strength), var(--canvas));
  cursor: grab;
  touch-action: none;
}

button::after {
  content: '';
  position: absolute;
  inset: 0 0 0 auto;
  width: 5px;
  cursor: ew-resize;
}

button:focus {
  outline: 2px solid var(--text);
  outline-offset: 0;
}
</style>
