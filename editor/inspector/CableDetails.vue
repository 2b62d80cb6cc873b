<script setup lang="ts">
import { cableName } from '../../patches/build/names.ts';
import { type Cable, formatCable } from '../../patches/format/patch.ts';
import { delayedCables } from '../store/diagnosis.ts';
import { levelPath } from '../store/view.ts';
import InspectorSection from './InspectorSection.vue';

defineProps<{ cable: Cable }>();
</script>

<template>
  <InspectorSection>
    <h2>Cable</h2>
    <p>{{ formatCable(cable) }}</p>
    <p v-if="delayedCables.has(cableName(levelPath, cable))">
      It closes a loop, so it delays its signal by one sample.
    </p>
  </InspectorSection>
</template>
