<script setup lang="ts">
import { computed } from 'vue';
import { curve } from './cable-routes.ts';
import { looseCable, search, selectionBox } from './interaction.ts';
import { socketPoint } from './scene.ts';

/** The cable in the hand, or the one that waits for the search to give it a node. */
const loose = computed(() => {
  const { fixed = search.value?.socket, end = search.value?.at, target } = looseCable.value ?? {};
  const [start, tip] = [fixed && socketPoint(fixed), target ? socketPoint(target) : end];
  if (!fixed || !start || !tip) return undefined;
  const { path, points } = fixed.side === 'outlet' ? curve(start, tip) : curve(tip, start);
  return { path, from: points[0], tip, hasTarget: !!target };
});
</script>

<template>
  <svg class="gestures" aria-hidden="true">
    <rect v-if="selectionBox" v-bind="selectionBox" />
    <template v-if="loose">
      <path :d="loose.path" :transform="`translate(${loose.from})`" />
      <circle :cx="loose.tip[0]" :cy="loose.tip[1]" :r="loose.hasTarget ? 7 : 3" />
    </template>
  </svg>
</template>

<style scoped>
.gestures {
  position: absolute;
  z-index: 4;
  width: 1px;
  height: 1px;
  overflow: visible;
  fill: none;
  stroke: var(--accent);
  stroke-width: 2;
  pointer-events: none;
}

rect {
  fill: color-mix(in srgb, var(--accent) 8%, transparent);
  stroke-width: 1;
}
</style>
