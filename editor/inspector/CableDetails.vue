<script setup lang="ts">
import { cableName } from '../../patches/build/names.ts';
import { type Cable, formatCable } from '../../patches/format/patch.ts';
import { delayedCables } from '../state/problems.ts';
import { levelPath } from '../state/selection.ts';
import TitledSection from '../ui/TitledSection.vue';

defineProps<{ cable: Cable }>();
</script>

<template>
  <TitledSection>
    <h2>Cable</h2>
    <p>{{ formatCable(cable) }}</p>
    <p v-if="delayedCables.has(cableName(levelPath, cable))">
      It closes a loop, so it delays its signal by one sample.
    </p>
  </TitledSection>
</template>
