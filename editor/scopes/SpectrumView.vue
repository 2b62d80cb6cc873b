<script setup lang="ts">
import { shallowRef, useTemplateRef } from 'vue';
import { type Peak, strongestPeak } from '../../engine/analysis/spectrum.ts';
import { readTrace } from '../sound/signals.ts';
import { formatNote } from '../ui/controls/quantity.ts';
import SegmentedChoice from '../ui/controls/SegmentedChoice.vue';
import { clamp } from '../../nodes/definition/taper.ts';
import { spectrumOf } from './analysis.ts';
import { hertzAt, shortNumber } from './axes.ts';
import { ceilingFor, drawCursor, drawSpectrum, drawSpectrumGrid, drawTarget, RANGE_DB } from './draw-spectrum.ts';
import ScopeFrame from './ScopeFrame.vue';
import { FREQUENCY_RANGES, frequencyAxis, frequencyRange, scale, SCALES } from './settings.ts';
import { explainSilence } from './silence.ts';
import { drawMessage, labelledPlot, useSurface } from './surface.ts';
import { useTargetEnvelope } from './use-target-envelope.ts';
import { watchedSource, watchedTitle } from './watched.ts';

/** The cursor goes to the strongest line within this many pixels. */
const SNAP_PIXELS = 4;

const canvas = useTemplateRef('canvas');
/** In pixels from the canvas's left edge. */
const cursor = shallowRef<number>();
const readout = shallowRef('');
const targetOver = useTargetEnvelope();

function describe({ frequency, level }: Peak): string {
  const decibels = `${(Math.round(10 * level) / 10 + 0).toFixed(1).replace('-', '−')} dB`;
  return [frequency === 0 ? 'DC' : `${frequency.toFixed(1)} Hz`, decibels, formatNote(frequency)]
    .filter(Boolean)
    .join(' · ');
}

useSurface(canvas, (surface) => {
  const plot = labelledPlot(surface);
  const axis = frequencyAxis.value;
  const trace = readTrace(watchedSource.value);
  const spectrum = trace && spectrumOf(trace);
  const ceiling = spectrum ? ceilingFor(spectrum) : 0;
  drawSpectrumGrid(surface, plot, axis, ceiling);
  readout.value = '';
  if (!spectrum || strongestPeak(spectrum).level < -RANGE_DB) {
    return drawMessage(surface, explainSilence(spectrum !== undefined));
  }
  drawSpectrum(surface, plot, axis, spectrum, ceiling);
  drawTarget(surface, plot, axis, targetOver(spectrum), ceiling);
  if (cursor.value === undefined) {
    readout.value = `peak ${describe(strongestPeak(spectrum))}`;
    return;
  }
  const hertzAtPixel = (x: number): number => hertzAt(axis, clamp((x - plot.left) / plot.width));
  const peak = strongestPeak(
    spectrum,
    hertzAtPixel(cursor.value - SNAP_PIXELS),
    hertzAtPixel(cursor.value + SNAP_PIXELS),
  );
  drawCursor(surface, plot, axis, peak, ceiling);
  readout.value = describe(peak);
});

function moveCursor(steps: number): void {
  const width = canvas.value?.clientWidth ?? 0;
  cursor.value = clamp((cursor.value ?? width / 2) + 2 * SNAP_PIXELS * steps, 0, width);
}
</script>

<template>
  <ScopeFrame>
    <template #tools>
      <slot />
      <span class="readout" :class="{ pointed: cursor !== undefined }" role="note" aria-label="Spectrum read-out">{{
        readout
      }}</span>
      <SegmentedChoice v-model="scale" label="Frequency axis" :choices="SCALES" />
      <select v-model="frequencyRange" aria-label="Highest frequency" title="Highest frequency">
        <option v-for="hertz in FREQUENCY_RANGES" :key="hertz" :value="hertz">
          {{ hertz ? `${shortNumber(hertz / 1000)} kHz` : 'Nyquist' }}
        </option>
      </select>
    </template>
    <canvas
      ref="canvas"
      role="img"
      tabindex="0"
      :aria-label="`Spectrum of ${watchedTitle}`"
      @pointerdown="cursor = $event.offsetX"
      @pointermove="cursor = $event.offsetX"
      @mouseleave="cursor = undefined"
      @blur="cursor = undefined"
      @keydown.left.prevent="moveCursor(-1)"
      @keydown.right.prevent="moveCursor(1)"
    />
  </ScopeFrame>
</template>

<style scoped>
canvas {
  cursor: crosshair;
  touch-action: none;
}

.pointed {
  color: var(--text);
}
</style>
