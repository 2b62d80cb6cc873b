<script setup lang="ts">
import { computed, onMounted, onUnmounted, shallowRef, useTemplateRef } from 'vue';
import { formatKey } from '../ui/controls/quantity.ts';
import { clamp } from '../../nodes/definition/taper.ts';
import { homeKey, NOTE_CODES, onAttentionLost } from './computer-keys.ts';
import { heldKeys, holdKey, letGo } from './notes.ts';
import { layOutPiano } from './piano-layout.ts';
import { sequenceKeys } from './sequence.ts';

const WHITE_PIXELS = matchMedia('(pointer: coarse)').matches ? 36 : 25;
const WHITES = { least: 8, most: 43, anOctave: 7 };
/** From the back of a key to its front. */
const VELOCITY = { least: 50, most: 127 };

const bed = useTemplateRef('bed');
const whites = shallowRef(15);
/** What is printed on the computer's keys, where the browser can tell. */
const letters = shallowRef<ReadonlyMap<string, string>>();
const fingers = new Set<number>();
const lifetime = new AbortController();
const resizing = new ResizeObserver(([{ contentRect }]) => {
  whites.value = clamp(Math.floor(contentRect.width / WHITE_PIXELS), WHITES.least, WHITES.most);
});

/** With room to spare, the computer's octave lies in the middle. */
const keys = computed(() => {
  const octavesBelow = Math.floor((whites.value - WHITES.least) / WHITES.anOctave / 2);
  return layOutPiano(Math.max(12, homeKey.value - 12 * octavesBelow), whites.value);
});

function letterOf(key: number): string | undefined {
  const code: string | undefined = NOTE_CODES[key - homeKey.value];
  return code && (letters.value?.get(code) ?? code.replace('Key', '').replace('Semicolon', ';')).toUpperCase();
}

function slide({ pointerId, clientX, clientY }: PointerEvent): void {
  if (!fingers.has(pointerId)) return;
  const under = document.elementFromPoint(clientX, clientY)?.closest<HTMLElement>('[data-key]');
  if (!under) return letGo(`finger ${pointerId}`);
  const { top, height } = under.getBoundingClientRect();
  const velocity = VELOCITY.least + (VELOCITY.most - VELOCITY.least) * clamp((clientY - top) / height);
  holdKey(`finger ${pointerId}`, Number(under.dataset.key), Math.round(velocity));
}

function press(event: PointerEvent): void {
  if (event.button !== 0) return;
  fingers.add(event.pointerId);
  slide(event);
  bed.value?.setPointerCapture(event.pointerId);
}

function lift(pointerId: number): void {
  fingers.delete(pointerId);
  letGo(`finger ${pointerId}`);
}

onMounted(async () => {
  if (bed.value) resizing.observe(bed.value);
  onAttentionLost(() => fingers.forEach(lift), lifetime.signal);
  const { keyboard } = navigator as { keyboard?: { getLayoutMap(): Promise<ReadonlyMap<string, string>> } };
  letters.value = await keyboard?.getLayoutMap().catch(() => undefined);
});
onUnmounted(() => {
  fingers.forEach(lift);
  lifetime.abort();
  resizing.disconnect();
});
</script>

<template>
  <div
    ref="bed"
    class="piano"
    role="group"
    aria-label="Piano keys. The two letter rows of the computer keyboard play them too."
    @pointerdown="press"
    @pointermove="slide"
    @pointerup="lift($event.pointerId)"
    @pointercancel="lift($event.pointerId)"
    @contextmenu.prevent
  >
    <div
      v-for="{ key, isBlack, left, width } in keys"
      :key="key"
      class="key"
      :class="{ black: isBlack }"
      role="button"
      :aria-label="formatKey(key)"
      :aria-pressed="heldKeys.has(key) || sequenceKeys.has(key)"
      :data-key="key"
      :data-letter="letterOf(key)"
      :data-name="key % 12 === 0 ? formatKey(key) : undefined"
      :style="{ left: `${100 * left}%`, width: `${100 * width}%` }"
    />
  </div>
</template>

<style scoped>
.piano {
  position: relative;
  flex: 1;
  min-width: 0;
  overflow: hidden;
  border-radius: var(--radius);
  background: var(--key-gap);
  box-shadow: 0 0 0 1px var(--key-gap);
  isolation: isolate;
  cursor: pointer;
  touch-action: none;
  user-select: none;
}

.key {
  position: absolute;
  top: 0;
  display: flex;
  flex-direction: column;
  align-items: center;
  justify-content: end;
  height: 100%;
  padding-bottom: 4px;
  border-right: 1px solid var(--key-gap);
  border-radius: 0 0 4px 4px;
  background: var(--key-white);
  box-shadow: inset 0 -3px #0002;
  color: #454c59;
  font-size: 9.5px;
  line-height: 1.25;
}

.key::before {
  font-weight: 650;
  content: attr(data-name);
}

.key::after {
  content: attr(data-letter);
}

.black {
  z-index: 1;
  height: 58%;
  border: 0;
  border-radius: 0 0 3px 3px;
  background: var(--key-black);
  box-shadow:
    inset 0 -3px #fff2,
    0 2px 3px #0005;
  color: #b4bcc9;
}

.key[aria-pressed='true'] {
  background: var(--accent);
  box-shadow: inset 0 2px 4px #0004;
  color: var(--on-accent);
}

@media (pointer: coarse) {
  .key::after {
    content: none;
  }
}
</style>
