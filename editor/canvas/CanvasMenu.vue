<script setup lang="ts">
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuSeparator,
  DropdownMenuTrigger,
} from 'reka-ui';
import { nextTick } from 'vue';
import { type Point } from '../../patches/format/patch.ts';
import { describeKey } from '../commands/keys.ts';
import { commands, isEnabled, runCommand } from '../commands/registry.ts';
import { selection } from '../store/view.ts';
import { focusCanvas } from './focus.ts';
import { menuPoint } from './interaction.ts';

const FOR_NODES = [
  ['open-node', 'rename', 'toggle-bypass', 'toggle-mute'],
  ['group', 'ungroup', 'save-subpatch', 'tidy'],
  ['cut', 'copy', 'paste', 'duplicate'],
  ['delete', 'delete-and-heal'],
];
const FOR_CABLE = [['add-node', 'delete']];
const FOR_CANVAS = [
  ['add-node', 'add-comment', 'paste', 'select-all'],
  ['undo', 'redo'],
  ['tidy', 'zoom-to-fit', 'show-shortcuts'],
];

defineProps<{ at: Point }>();

const { nodes, cable } = selection.value;
const sections = (nodes.size > 0 ? FOR_NODES : cable ? FOR_CABLE : FOR_CANVAS)
  .map((ids) => ids.flatMap((id) => commands.get(id) ?? []).filter(isEnabled))
  .filter((section) => section.length > 0);

/** The menu goes first, so that a command can take the focus. */
async function choose(id?: string): Promise<void> {
  menuPoint.value = undefined;
  await nextTick();
  focusCanvas();
  if (id) runCommand(id);
}
</script>

<template>
  <DropdownMenuRoot open :modal="false" @update:open="menuPoint = undefined">
    <DropdownMenuTrigger
      class="anchor"
      tabindex="-1"
      aria-label="Canvas"
      :style="{ left: `${at[0]}px`, top: `${at[1]}px` }"
    />
    <DropdownMenuPortal>
      <DropdownMenuContent
        class="canvas-menu"
        align="start"
        :collision-padding="8"
        @close-auto-focus.prevent
        @escape-key-down="choose()"
        @contextmenu.prevent
      >
        <template v-for="(section, index) in sections" :key="index">
          <DropdownMenuSeparator v-if="index > 0" />
          <DropdownMenuItem v-for="{ id, title, keys } in section" :key="id" @select.prevent="choose(id)">
            {{ title }}
            <kbd v-if="keys" aria-hidden="true">{{ describeKey(keys[0]) }}</kbd>
          </DropdownMenuItem>
        </template>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<style>
.patch-canvas .anchor {
  position: fixed;
  width: 0;
  height: 0;
  padding: 0;
  border: 0;
}

.canvas-menu {
  z-index: 30;
  min-width: 220px;
  max-height: var(--reka-dropdown-menu-content-available-height);
  padding: 4px;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: 9px;
  outline: 0;
  background: var(--surface-raised);
  box-shadow: var(--shadow);
}

.canvas-menu [role='menuitem'] {
  display: flex;
  justify-content: space-between;
  gap: 24px;
  padding: 5px 9px;
  border-radius: 5px;
  outline: 0;
  cursor: pointer;
}

.canvas-menu [data-highlighted] {
  background: color-mix(in srgb, var(--accent) 14%, transparent);
}

.canvas-menu [role='separator'] {
  margin: 4px 0;
  border-top: 1px solid var(--border);
}

.canvas-menu kbd {
  color: var(--text-muted);
  font: inherit;
}

@media (pointer: coarse) {
  .canvas-menu [role='menuitem'] {
    padding-block: 9px;
  }
}
</style>
