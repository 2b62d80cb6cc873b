<script setup lang="ts">
import { computed } from 'vue';
import { soundOf } from '../../nodes/sounds/sound-option.ts';
import { framingOf } from '../../nodes/sounds/wave-levels.ts';
import { numberSet, type PatchNode } from '../../patches/format/patch.ts';

const COLUMNS = 140;
/** For each column, so that a long sound draws quickly. */
const MOST_LOOKED_AT = 2000;

const { node } = defineProps<{ node: PatchNode }>();

const share = (inlet: string, initial = 0): number => Math.min(1, Math.max(0, numberSet(node, inlet) ?? initial));
const stored = computed(() => String(node.options.get('sound') ?? ''));
const position = computed(() => share('position'));

/** All of a sample, or the frame of a wavetable that its knob is on. */
const shown = computed<Float32Array | undefined>(() => {
  try {
    const sound = soundOf(stored.value);
    if (!sound || node.type === 'sample') return sound?.channels[0];
    const { cycle, frames } = framingOf(sound, Number(node.options.get('cycle') ?? 0));
    const first = cycle * Math.round(position.value * (frames - 1));
    return sound.channels[0].subarray(first, first + cycle);
  } catch {
    // The node's badge says what is wrong.
    return undefined;
  }
});

const path = computed(() => {
  const samples = shown.value ?? [];
  const stride = Math.ceil(samples.length / COLUMNS / MOST_LOOKED_AT);
  const columns = Array.from({ length: samples.length > 0 ? COLUMNS : 0 }, (_, column) => {
    const [from, to] = [column, column + 1].map((edge) => Math.floor((edge * (samples.length - 1)) / COLUMNS));
    let [low, high] = [Infinity, -Infinity];
    for (let at = from; at <= to; at += stride) [low, high] = [Math.min(low, samples[at]), Math.max(high, samples[at])];
    return [low, high];
  });
  const scale = Math.max(1e-3, ...columns.flat().map(Math.abs));
  const edge = (side: number): string[] => columns.map((column, x) => `${x / (COLUMNS - 1)},${-column[side] / scale}`);
  return columns.length > 0 ? `M${[...edge(1), ...edge(0).reverse()].join('L')}Z` : '';
});
</script>

<template>
  <svg viewBox="0 -1.1 1 2.2" preserveAspectRatio="none" role="img" :aria-label="shown ? 'Waveform' : 'No sound yet'">
    <rect
      v-if="node.options.get('mode') === 'loop'"
      :x="share('loopStart')"
      y="-1.1"
      :width="Math.max(0, share('loopEnd', 1) - share('loopStart'))"
      height="2.2"
    />
    <path class="wave" :d="path || 'M0,0H1'" />
    <path v-if="share('start') > 0" class="start" :d="`M${share('start')},-1.1V1.1`" />
  </svg>
</template>

<style scoped>
svg {
  display: block;
  width: 100%;
  height: 100%;
}

path {
  vector-effect: non-scaling-stroke;
}

rect {
  fill: var(--family);
  opacity: 0.15;
}

.wave {
  fill: var(--family);
  stroke: var(--family);
  stroke-linejoin: round;
}

.start {
  stroke: currentColor;
}
</style>
