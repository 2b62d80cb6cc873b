<script setup lang="ts">
import { useTemplateRef } from 'vue';
import { isPlaying } from '../sound/session.ts';
import { readTrace } from '../sound/signals.ts';
import { levelsAlong, spectrumOf } from './analysis.ts';
import { frequencyTicks, shareOf, shortNumber } from './axes.ts';
import { ceilingFor } from './draw-spectrum.ts';
import ScopeFrame from './ScopeFrame.vue';
import { frequencyAxis } from './settings.ts';
import { Spectrogram, SPECTROGRAM_SECONDS } from './spectrogram.ts';
import { drawColumn, drawMessage, drawRow, labelledPlot, useSurface } from './surface.ts';
import { watchedSource, watchedTitle } from './watched.ts';

const PIXELS_A_TICK = 20;
const SECONDS_A_TICK = 2;

let spectrogram: Spectrogram | undefined;
let drawnFor: string | undefined;

useSurface(useTemplateRef('canvas'), (surface) => {
  const plot = labelledPlot(surface);
  const axis = frequencyAxis.value;
  const rows = Math.round(plot.height * devicePixelRatio);
  const look = JSON.stringify([axis, surface.inks, rows]);
  if (look !== drawnFor) [spectrogram, drawnFor] = [undefined, look];

  const trace = isPlaying.value ? readTrace(watchedSource.value) : undefined;
  if (trace) {
    const spectrum = spectrumOf(trace);
    spectrogram ??= new Spectrogram(rows, surface.inks);
    spectrogram.add(levelsAlong(spectrum, axis, rows), ceilingFor(spectrum), performance.now());
  }

  for (const hertz of frequencyTicks(axis, plot.height / PIXELS_A_TICK)) {
    drawRow(surface, plot, shareOf(axis, hertz), shortNumber(hertz));
  }
  for (let ago = 0; ago <= SPECTROGRAM_SECONDS; ago += SECONDS_A_TICK) {
    drawColumn(surface, plot, 1 - ago / SPECTROGRAM_SECONDS, ago === 0 ? 'now' : `−${ago} s`);
  }
  if (spectrogram) surface.pen.drawImage(spectrogram.picture, plot.left, plot.top, plot.width, plot.height);
  else drawMessage(surface, 'Press Play to see the spectrum over time.');
});
</script>

<template>
  <ScopeFrame>
    <template #tools><slot /></template>
    <canvas ref="canvas" role="img" :aria-label="`Spectrogram of ${watchedTitle}`" />
  </ScopeFrame>
</template>
