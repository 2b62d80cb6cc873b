<script setup lang="ts">
import { computed } from 'vue';
import { transferCurve } from '../../patches/build/transfer-curve.ts';
import { type PatchNode } from '../../patches/format/patch.ts';

const POINTS = 97;

const { node } = defineProps<{ node: PatchNode }>();

/** Scaled down to fit if it passes ±1. */
const path = computed(() => {
  const curve = [...(transferCurve(node, POINTS) ?? [])].map((y) => (Number.isFinite(y) ? y : 0));
  const scale = Math.max(1, ...curve.map(Math.abs));
  return curve.map((y, index) => `${index ? 'L' : 'M'}${(2 * index) / (POINTS - 1) - 1},${-y / scale}`).join('');
});
</script>

<template>
  <svg viewBox="-1.04 -1.14 2.08 2.28" preserveAspectRatio="none" role="img" aria-label="Transfer curve">
    <path class="axes" d="M-1,0H1M0,-1V1" />
    <path :d="path" />
  </svg>
</template>

<style scoped>
path {
  fill: none;
  stroke: var(--family);
  stroke-width: 1.4;
  vector-effect: non-scaling-stroke;
}

.axes {
  stroke: var(--border);
  stroke-width: 1;
}
</style>
