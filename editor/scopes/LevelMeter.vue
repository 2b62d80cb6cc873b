<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { toDecibels } from '../../engine/analysis/spectrum.ts';
import { CEILING } from '../../engine/player/limiter.ts';
import { Analysers } from '../sound/analysers.ts';
import { player } from '../sound/session.ts';
import { useFrames } from './frames.ts';
import { extremes } from './trigger.ts';

const FLOOR_DB = -60;
const FALL_DB_A_FRAME = 1.2;
/** More than passes between two frames, so no peak is missed. */
const FRAMES = 4096;
const LIMITING_DB = toDecibels(0.99 * CEILING);

const analysers = computed(() => player.value && new Analysers(player.value.node, 'speakers', FRAMES));
let held = [FLOOR_DB, FLOOR_DB];
const levels = shallowRef(held);

useFrames(() => {
  levels.value = held = held.map((before, channel) => {
    if (!analysers.value) return FLOOR_DB;
    const [low, high] = extremes(analysers.value.read(channel), 0, FRAMES);
    return Math.max(FLOOR_DB, before - FALL_DB_A_FRAME, toDecibels(Math.max(high, -low)));
  });
});
</script>

<template>
  <div
    class="meter"
    role="meter"
    aria-label="Output level in dB"
    title="Output level, left and right. Red means that the limiter is working."
    :aria-valuemin="FLOOR_DB"
    aria-valuemax="0"
    :aria-valuenow="Math.round(Math.max(...levels))"
  >
    <div v-for="(level, channel) in levels" :key="channel" class="track">
      <div :class="{ limiting: level >= LIMITING_DB }" :style="{ scale: `${1 - level / FLOOR_DB} 1` }" />
    </div>
  </div>
</template>

<style scoped>
.meter {
  display: grid;
  gap: 1px;
}

.track {
  background: var(--border);
  mask: repeating-linear-gradient(90deg, #000 0 3px, #0000 0 4px);
}

.track div {
  height: 3px;
  background: var(--accent);
  transform-origin: left;
}

.track .limiting {
  background: var(--danger);
}
</style>
