<script setup lang="ts">
import { useTemplateRef } from 'vue';
import { type Probe } from '../../patches/build/names.ts';
import { indexOfProbe, MOST_PROBES } from '../sound/playable.ts';
import { useProbe, wantedProbes } from '../sound/probes.ts';
import { readTrace } from '../sound/signals.ts';
import { spectrumOf } from './analysis.ts';
import { ceilingFor, drawSpectrum } from './draw-spectrum.ts';
import { drawTraces, fitToMembers } from './draw-waveform.ts';
import { frequencyAxis } from './settings.ts';
import { barePlot, drawMessage, useSurface } from './surface.ts';
import { useMembers } from './use-members.ts';
import { useTrigger } from './use-trigger.ts';

const ZOOM_DENSITY = 2;

const props = defineProps<{ probe: Probe; view: 'waveform' | 'spectrum' }>();
const sweepOf = useTrigger();

useProbe(() => props.probe);
const readMembers = useMembers(() => (props.view === 'waveform' ? props.probe : undefined));
useSurface(
  useTemplateRef('canvas'),
  (surface) => {
    const trace = readTrace(props.probe);
    const plot = barePlot(surface);
    if (!trace) {
      if (indexOfProbe(wantedProbes.value, props.probe) >= MOST_PROBES) drawMessage(surface, 'Too many scopes');
    } else if (props.view === 'waveform') {
      const members = readMembers();
      drawTraces(surface, plot, trace, members, fitToMembers(sweepOf(trace, 0), members));
    } else {
      const spectrum = spectrumOf(trace);
      drawSpectrum(surface, plot, frequencyAxis.value, spectrum, ceilingFor(spectrum));
    }
  },
  ZOOM_DENSITY,
);
</script>

<template>
  <canvas ref="canvas" class="scope-picture" role="img" :aria-label="`The ${view} at ${probe.path}`" />
</template>

<style scoped>
.scope-picture {
  display: block;
  width: 100%;
  height: 100%;
  border-radius: 4px;
  background: var(--canvas);
  /* Its pixels follow its size, so its size must not follow its pixels. */
  contain: size;
  contain-intrinsic-size: 140px 64px;
}
</style>
