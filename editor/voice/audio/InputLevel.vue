<script setup lang="ts">
import { shallowRef, watchEffect } from 'vue';
import { toDecibels } from '../../../engine/analysis/spectrum.ts';
import { extremes } from '../../scopes/trigger.ts';

const FLOOR_DB = -60;
const CLIPPING_DB = -0.5;
const FALL_DB_A_READING = 2;
const READING_MS = 50;
/** More than passes between two readings, so no peak is missed. */
const FRAMES = 4096;

const props = defineProps<{ source: AudioNode | undefined }>();
const level = shallowRef(FLOOR_DB);

watchEffect((onCleanup) => {
  level.value = FLOOR_DB;
  if (!props.source) return;
  const analyser = new AnalyserNode(props.source.context, { fftSize: FRAMES });
  const samples = new Float32Array(FRAMES);
  props.source.connect(analyser);
  const timer = setInterval(() => {
    analyser.getFloatTimeDomainData(samples);
    const [low, high] = extremes(samples, 0, FRAMES);
    level.value = Math.min(0, Math.max(FLOOR_DB, level.value - FALL_DB_A_READING, toDecibels(Math.max(high, -low))));
  }, READING_MS);
  onCleanup(() => clearInterval(timer));
});
</script>

<template>
  <div
    class="input-level"
    role="meter"
    aria-label="Input level in dB"
    title="Input level. Red means that it clips."
    :aria-valuemin="FLOOR_DB"
    aria-valuemax="0"
    :aria-valuenow="Math.round(level)"
  >
    <div :class="{ clipping: level > CLIPPING_DB }" :style="{ width: `${100 - (100 * level) / FLOOR_DB}%` }" />
  </div>
</template>

<style scoped>
.input-level {
  min-width: 80px;
  overflow: hidden;
  border-radius: 3px;
  background: var(--border);
}

.input-level div {
  height: 6px;
  background: var(--accent);
}

.input-level .clipping {
  background: var(--danger);
}
</style>
