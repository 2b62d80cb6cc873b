<script setup lang="ts">
import { shallowRef, useTemplateRef } from 'vue';
import { readTrace } from '../sound/signals.ts';
import { formatNumber, formatQuantity } from '../ui/controls/quantity.ts';
import { drawTraces, drawWaveformGrid, fitToMembers } from './draw-waveform.ts';
import ScopeFrame from './ScopeFrame.vue';
import { TIME_BASES, timeBase } from './settings.ts';
import { labelledPlot, useSurface } from './surface.ts';
import { type Sweep } from './trigger.ts';
import { useMembers } from './use-members.ts';
import { useTrigger } from './use-trigger.ts';
import { watchedProbe, watchedSource, watchedTitle } from './watched.ts';

const BLANK = { seconds: 0.02, reach: 1 };

const sweepOf = useTrigger();
const readMembers = useMembers(() => watchedProbe.value);
const readout = shallowRef('');

function describe({ low, high }: Sweep): string {
  if (low === high) return `constant ${formatNumber(low)}`;
  const decimals = Math.max(0, 2 - Math.floor(Math.log10(high - low)));
  return [low, high].map((end) => end.toFixed(Math.min(decimals, 6)).replace('-', '−')).join(' to ');
}

useSurface(useTemplateRef('canvas'), (surface) => {
  const plot = labelledPlot(surface);
  const trace = readTrace(watchedSource.value);
  const members = readMembers();
  const sweep = trace && fitToMembers(sweepOf(trace, timeBase.value), members);
  drawWaveformGrid(surface, plot, sweep ?? BLANK);
  if (sweep) drawTraces(surface, plot, trace, members, sweep);
  readout.value = sweep ? describe(sweep) : '';
});
</script>

<template>
  <ScopeFrame>
    <template #tools>
      <slot />
      <span class="readout" role="note" aria-label="Waveform read-out">{{ readout }}</span>
      <select v-model="timeBase" aria-label="Time shown" title="Time shown">
        <option v-for="seconds in TIME_BASES" :key="seconds" :value="seconds">
          {{ seconds ? formatQuantity(seconds, 's') : 'Auto' }}
        </option>
      </select>
    </template>
    <canvas ref="canvas" role="img" :aria-label="`Waveform of ${watchedTitle}`" />
  </ScopeFrame>
</template>
