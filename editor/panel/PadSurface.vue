<script setup lang="ts">
import { type Point } from '../../patches/format/patch.ts';
import DragSlider from '../ui/controls/DragSlider.vue';
import { arrowsOn } from '../ui/controls/pad-keys.ts';

/** Points run from 0 to 1, rightwards and downwards. */
const props = defineProps<{ label: string; at: Point; reading: string; hollow?: boolean }>();
const emit = defineEmits<{ move: [to: Point, gesture: object]; release: [] }>();

const pressKey = arrowsOn(
  () => props.at,
  (to, gesture) => emit('move', to, gesture),
);
</script>

<template>
  <DragSlider
    class="pad"
    aria-roledescription="two-way slider"
    :aria-valuenow="Math.round(100 * at[0])"
    :aria-valuetext="reading"
    :aria-label="`${label}. Drag, or use the arrow keys.`"
    :style="{ '--x': `${100 * at[0]}%`, '--y': `${100 * at[1]}%` }"
    @drag="(to, gesture) => emit('move', to, gesture)"
    @release="emit('release')"
    @keydown="pressKey"
  >
    <slot />
    <div class="dot" :class="{ hollow }" />
  </DragSlider>
</template>

<style scoped>
.pad {
  --tint: var(--family, var(--accent));
  position: relative;
  min-height: 0;
  overflow: hidden;
  container-type: size;
  border-radius: 10px;
  background:
    radial-gradient(circle 110px at var(--x) var(--y), color-mix(in srgb, var(--tint) 20%, transparent), #0000),
    var(--canvas);
  box-shadow: inset 0 0 0 1px var(--border);
  cursor: crosshair;
  touch-action: none;
  user-select: none;
}

.dot {
  position: absolute;
  top: var(--y);
  left: var(--x);
  width: 18px;
  height: 18px;
  border: 2px solid var(--text);
  border-radius: 50%;
  background: var(--tint);
  box-shadow: 0 0 14px var(--tint);
  translate: -50% -50%;
}

/* A ring, through which a mark under it can be read. */
.hollow {
  width: clamp(28px, 8cqw, 38px);
  height: clamp(28px, 8cqw, 38px);
  background: none;
}
</style>
