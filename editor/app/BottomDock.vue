<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { clamp } from '../../nodes/definition/taper.ts';
import { dockHeight } from './panes.ts';

/** It never folds away: the spectrum is always in view. */
const LOWEST = 112;
const HIGHEST = 640;
const KEY_STEP = 24;

/** Puts the keyboard under the scopes, as a narrow window does. */
defineProps<{ stacked: boolean }>();

const dock = useTemplateRef('dock');
const height = computed<number>({
  get: () => clamp(dockHeight.value, LOWEST, HIGHEST),
  set: (wanted) => (dockHeight.value = Math.round(clamp(wanted, LOWEST, HIGHEST))),
});

function grab({ currentTarget, pointerId }: PointerEvent): void {
  (currentTarget as Element).setPointerCapture(pointerId);
}

function drag({ currentTarget, pointerId, clientY }: PointerEvent): void {
  if (dock.value && (currentTarget as Element).hasPointerCapture(pointerId))
    height.value += dock.value.offsetTop - clientY;
}
</script>

<template>
  <footer ref="dock" class="dock" :class="{ stacked }" :style="{ '--height': `${height}px` }">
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
  --extra: 112px;
  --under: minmax(0, 1fr) 112px / minmax(0, 1fr);
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) max(400px, 29vw);
  height: var(--height);
  max-height: 65dvh;
  border-top: 1px solid var(--border);
  background: var(--surface);
}

.dock > :deep(.keyboard) {
  padding: 0 8px 8px 0;
}

.stacked {
  grid-template: var(--under);
  height: calc(var(--height) + var(--extra));
}

.stacked > :deep(.keyboard) {
  margin: -6px 0 0 8px;
}

/* With little height to spare, the scopes give up some of theirs to a keyboard under them. */
@media (max-height: 820px) {
  .dock {
    --extra: max(64px, 224px - var(--height));
  }
}

@media (max-width: 1200px) {
  .dock {
    grid-template: var(--under);
    height: calc(var(--height) + var(--extra));
  }

  .dock > :deep(.keyboard) {
    margin: -6px 0 0 8px;
  }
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
