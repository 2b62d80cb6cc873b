<script setup lang="ts">
/** Both run from 0 to 1. The lit arc goes from `rest` to `position`. */
defineProps<{ rest: number; position: number }>();

const SWEEP_DEGREES = 270;
const TRACK = 'M -21.2 21.2 A 30 30 0 1 1 21.2 21.2';
</script>

<template>
  <div class="face" aria-hidden="true">
    <svg viewBox="-34 -34 68 68">
      <path class="track" :d="TRACK" />
      <path
        class="lit"
        :d="TRACK"
        pathLength="1"
        :stroke-dasharray="`${Math.abs(position - rest)} 2`"
        :stroke-dashoffset="-Math.min(rest, position)"
      />
    </svg>
    <div class="cap"><div class="pointer" :style="{ rotate: `${SWEEP_DEGREES * (position - 0.5)}deg` }" /></div>
  </div>
</template>

<style scoped>
.face {
  position: relative;
  flex: none;
  width: 68px;
  height: 68px;
  margin-bottom: -2px;
}

path {
  fill: none;
  stroke-width: 3.5;
  stroke-linecap: round;
}

.track {
  stroke: var(--border);
}

.lit {
  stroke: var(--tint);
}

.cap {
  position: absolute;
  inset: 11px;
  border-radius: 50%;
  background: linear-gradient(var(--cap-top), var(--cap-bottom));
  box-shadow:
    inset 0 1px #fff2,
    0 0 0 1px #0003,
    0 3px 6px #0004;
}

.pointer {
  height: 100%;
}

.pointer::before {
  display: block;
  width: 3px;
  height: 13px;
  margin: 0 auto;
  border-radius: 2px;
  background: var(--text);
  translate: 0 4px;
  content: '';
}
</style>
