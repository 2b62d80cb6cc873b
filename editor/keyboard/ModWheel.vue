<script setup lang="ts">
import { Status } from '../../engine/midi/messages.ts';
import { MOD_WHEEL } from '../../patches/panel/demo.ts';
import DragSlider from '../ui/controls/DragSlider.vue';
import { clamp } from '../../nodes/definition/taper.ts';
import { perform } from './notes.ts';
import { wheel } from './sequence.ts';

const TOP = 127;
const KEY_STEP = 8;

function turnTo(value: number): void {
  perform('wheel', [Status.controller, MOD_WHEEL, Math.round(clamp(value, 0, TOP))]);
}
</script>

<template>
  <DragSlider
    class="wheel"
    aria-label="Mod wheel"
    title="Mod wheel"
    aria-orientation="vertical"
    aria-valuemin="0"
    :aria-valuemax="TOP"
    :aria-valuenow="wheel"
    :style="{ '--share': wheel / TOP }"
    @drag="([, down]) => turnTo(TOP * (1 - down))"
    @keydown.up.prevent="turnTo(wheel + KEY_STEP)"
    @keydown.down.prevent="turnTo(wheel - KEY_STEP)"
    @keydown.home.prevent="turnTo(0)"
    @keydown.end.prevent="turnTo(TOP)"
  />
</template>

<style scoped>
.wheel {
  position: relative;
  flex: none;
  width: 26px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background:
    linear-gradient(var(--canvas), #0000 35% 65%, var(--canvas)),
    repeating-linear-gradient(var(--border) 0 1px, var(--surface-raised) 0 5px);
  cursor: ns-resize;
  touch-action: none;
}

.wheel::after {
  position: absolute;
  inset: auto 2px calc(2px + var(--share) * (100% - 10px));
  height: 6px;
  border-radius: 3px;
  background: var(--accent);
  content: '';
}

@media (pointer: coarse) {
  .wheel {
    width: 36px;
  }
}
</style>
