<script setup lang="ts">
import { Ellipsis, Maximize, Network, Plus, SquareDashed, ZoomIn, ZoomOut } from '@lucide/vue';
import { camera, frame } from '../state/camera.ts';
import { commands, runCommand } from '../ui/commands.ts';
import { describeKey } from '../ui/shortcuts.ts';
import { fingerSelects, menuPoint, pointer } from './interaction.ts';

const BUTTONS = [
  { id: 'add-node', icon: Plus },
  { id: 'tidy', icon: Network },
  { id: 'zoom-to-fit', icon: Maximize },
  { id: 'zoom-out', icon: ZoomOut },
  { id: 'zoom-reset' },
  { id: 'zoom-in', icon: ZoomIn },
];

function hintFor(id: string): string {
  const { title = '', keys } = commands.get(id) ?? {};
  return keys ? `${title} (${describeKey(keys[0])})` : title;
}

/** After a click, Space should play and not press the button again. */
function focusCanvas({ detail }: MouseEvent): void {
  const isByPointer = detail > 0;
  if (isByPointer) frame.value?.focus({ preventScroll: true });
}

function openMenu({ currentTarget }: MouseEvent): void {
  const { left, bottom } = (currentTarget as HTMLElement).getBoundingClientRect();
  menuPoint.value = [left, bottom + 6];
}
</script>

<template>
  <div
    class="toolbar"
    role="group"
    aria-label="Canvas tools"
    @pointerdown="pointer = undefined"
    @click.capture="focusCanvas"
  >
    <button
      v-for="{ id, icon } in BUTTONS"
      :key="id"
      :class="id"
      :title="hintFor(id)"
      :aria-label="icon ? commands.get(id)?.title : undefined"
      @click="runCommand(id)"
    >
      <component :is="icon" v-if="icon" :size="15" aria-hidden="true" />
      <template v-else>{{ Math.round(100 * camera.k) }}%</template>
    </button>
    <button
      class="for-fingers"
      aria-label="Select with a finger"
      :aria-pressed="fingerSelects"
      @click="fingerSelects = !fingerSelects"
    >
      <SquareDashed :size="15" aria-hidden="true" />
    </button>
    <button aria-label="More actions" title="More actions" aria-haspopup="menu" @click="openMenu">
      <Ellipsis :size="15" aria-hidden="true" />
    </button>
  </div>
</template>

<style scoped>
.toolbar {
  display: flex;
  flex-wrap: wrap;
  padding: 2px;
}

button {
  display: grid;
  place-items: center;
  min-width: 27px;
  height: 26px;
  padding: 0;
  border: 0;
  border-radius: 5px;
  background: none;
  color: var(--text-muted);
  font-size: 11px;
  cursor: pointer;
}

button:hover,
button[aria-pressed='true'] {
  background: color-mix(in srgb, var(--accent) 14%, transparent);
  color: var(--text);
}

.zoom-reset {
  width: 38px;
}

.tidy svg {
  rotate: 90deg;
}

.for-fingers {
  display: none;
}

@media (any-pointer: coarse) {
  button {
    min-width: 34px;
    height: 32px;
  }

  .for-fingers {
    display: grid;
  }
}
</style>
