<script setup lang="ts">
import { toDecibels } from '../../engine/analysis/spectrum.ts';
import { STARTING_VOLUME } from '../../engine/player/limiter.ts';
import { amount } from '../../nodes/definition/inlets.ts';
import KnobField from '../ui/controls/KnobField.vue';
import { clamp } from '../../nodes/definition/taper.ts';
import { volume } from './session.ts';

const TRAVEL = amount({ unit: 'dB', min: -60, max: 6, step: 0.5 });

/** Unlike a patch's knobs, this one clips what is typed. Its lowest position is silence. */
function turn(decibels: number): void {
  volume.value = decibels <= TRAVEL.min ? 0 : 10 ** (Math.min(decibels, TRAVEL.max) / 20);
}

const shown = (): number => clamp(Math.round(10 * toDecibels(volume.value)) / 10, TRAVEL.min, TRAVEL.max);
</script>

<template>
  <KnobField label="Volume" :inlet="TRAVEL" :value="shown()" @change="turn" @reset="volume = STARTING_VOLUME" />
</template>
