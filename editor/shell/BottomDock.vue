<script setup lang="ts">
import { computed } from 'vue';
import { clamp } from '../controls/taper.ts';
import { dockHeight } from './panes.ts';

/** It never folds away: the spectrum is always in view. */
const LOWEST = 112;
const HIGHEST = 640;
const KEY_STEP = 24;

const height = computed<number>({
  get: () => clamp(dockHeight.value, LOWEST, HIGHEST),
  set: (wanted) => (dockHeight.value = Math.round(clamp(wanted, LOWEST, HIGHEST))),
});

function grab({ currentTarget, pointerId }: PointerEvent): void {
  (currentTarget as Element).setPointerCapture(pointerId);
}

function drag({ currentTarget, pointerId, clientY }: PointerEvent): void {
  if ((currentTarget as Element).hasPointerCapture(pointerId)) height.value = innerHeight - clientY;
}
</script>

<template>
  <footer class="dock" :style="{ height: `${height}px` }">
    <div
      class="grip"
      role="separator"
      tabindex="0"
      aria-label="Height of the dock"
      :aria-valuemin="LOWEST"
      :aria-valuemax="HIGHEST"
      :aria-valuenow="height"
      @pointerdown.prevent="grab"
      @pointermove="drag"
      @keydown.up.prevent="height += KEY_STEP"
      @keydown.down.prevent="height -= KEY_STEP"
    />
    <slot />
  </footer>
</template>

<style scoped>
.dock {
  position: relative;
  display: flex;
  max-height: 65dvh;
  border-top: 1px solid var(--border);
  background: var(--surface);
}

.grip {
  position: absolute;
  inset: -4px 0 auto;
  z-index: 2;
  height: 8px;
  outline: 0;
  cursor: ns-resize;
  touch-action: none;
}

.grip:hover,
.grip:focus-visible {
  background: linear-gradient(var(--accent) 0 0) center / 100% 2px no-repeat;
}
</style>
