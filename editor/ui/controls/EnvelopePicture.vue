<script setup lang="ts">
import { computed } from 'vue';
import { Mark } from '../../../nodes/performance/envelope-points.ts';
import { type Frame, frameOf, pathOf, placeOf, type Points } from './envelope-shape.ts';

const props = defineProps<{ points: Points; frame?: Frame }>();

const shown = computed(() => props.frame ?? frameOf(props.points));
const acrossAt = (mark: number): number | undefined => {
  const point = props.points.find((each) => each[3] === mark);
  return point && point[0] / shown.value.seconds;
};
const sustain = computed(() => acrossAt(Mark.sustain));
const loop = computed(() => {
  const [from, to] = [acrossAt(Mark.loopStart), sustain.value ?? (props.points.at(-1)?.[0] ?? 0) / shown.value.seconds];
  return from === undefined ? undefined : `M${from},0H${to}V1H${from}`;
});
</script>

<template>
  <svg
    :viewBox="frame ? '0 0 1 1' : '-0.02 -0.08 1.04 1.16'"
    preserveAspectRatio="none"
    role="img"
    aria-label="Envelope"
  >
    <path class="loop" :d="loop" />
    <path class="axis" :d="`M0,${placeOf(shown, 0, 0)[1]}H1`" />
    <path v-if="sustain !== undefined" class="sustain" :d="`M${sustain},0V1`" />
    <path :d="pathOf(points, shown)" />
    <slot />
  </svg>
</template>

<style scoped>
svg {
  fill: none;
  stroke: var(--family, var(--accent));
  stroke-width: 1.5;
  stroke-linecap: round;
  stroke-linejoin: round;
}

svg :deep(*) {
  vector-effect: non-scaling-stroke;
}

.axis {
  stroke: var(--border);
  stroke-width: 1;
}

.sustain {
  stroke: var(--text-muted);
  stroke-width: 1;
  stroke-dasharray: 2 3;
}

.loop {
  fill: var(--family, var(--accent));
  stroke: none;
  opacity: 0.14;
}
</style>
