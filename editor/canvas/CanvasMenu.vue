<script setup lang="ts">
import { onMounted, shallowRef, useTemplateRef } from 'vue';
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

const MARGIN = 8;

const { at } = defineProps<{ at: Point }>();

const menu = useTemplateRef('menu');
const corner = shallowRef(at);

const { nodes, cable } = selection.value;
const sections = (nodes.size > 0 ? FOR_NODES : cable ? FOR_CABLE : FOR_CANVAS)
  .map((ids) => ids.flatMap((id) => commands.get(id) ?? []).filter(isEnabled))
  .filter((section) => section.length > 0);

function close(): void {
  if (menuPoint.value === at) menuPoint.value = undefined;
}

function choose(id?: string): void {
  close();
  focusCanvas();
  if (id) runCommand(id);
}

function pressKey(event: KeyboardEvent): void {
  const items = [...(menu.value?.querySelectorAll<HTMLElement>('[role=menuitem]') ?? [])];
  const index = items.indexOf(event.target as HTMLElement);
  const next = { ArrowDown: (index + 1) % items.length, ArrowUp: Math.max(index, 0) - 1, Home: 0, End: -1 }[event.key];
  if (next !== undefined) items.at(next)?.focus();
  else if (event.key === 'Enter' || event.key === ' ') items[index]?.click();
  else if (event.key === 'Escape' || event.key === 'Tab') choose();
  else return;
  event.preventDefault();
}

onMounted(() => {
  const { offsetWidth = 0, offsetHeight = 0 } = menu.value ?? {};
  const within = (wanted: number, room: number): number => Math.max(MARGIN, Math.min(wanted, room - MARGIN));
  corner.value = [within(at[0], innerWidth - offsetWidth), within(at[1], innerHeight - offsetHeight)];
  menu.value?.focus({ preventScroll: true });
});
</script>

<template>
  <div
    ref="menu"
    class="canvas-menu"
    role="menu"
    aria-label="Canvas"
    tabindex="-1"
    :style="{ left: `${corner[0]}px`, top: `${corner[1]}px` }"
    @keydown="pressKey"
    @focusout="menu?.contains($event.relatedTarget as Node | null) || close()"
    @contextmenu.prevent
  >
    <template v-for="(section, index) in sections" :key="index">
      <div v-if="index > 0" role="separator" />
      <div
        v-for="{ id, title, keys } in section"
        :key="id"
        role="menuitem"
        tabindex="-1"
        @pointermove="($event.currentTarget as HTMLElement).focus({ preventScroll: true })"
        @click="choose(id)"
      >
        {{ title }}
        <kbd v-if="keys" aria-hidden="true">{{ describeKey(keys[0]) }}</kbd>
      </div>
    </template>
  </div>
</template>

<style scoped>
.canvas-menu {
  position: fixed;
  z-index: 30;
  width: max-content;
  min-width: 220px;
  max-height: calc(100vh - 16px);
  padding: 4px;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: 9px;
  outline: 0;
  background: var(--surface-raised);
  box-shadow: var(--shadow);
}

[role='menuitem'] {
  display: flex;
  justify-content: space-between;
  gap: 24px;
  padding: 5px 9px;
  border-radius: 5px;
  outline: 0;
  cursor: pointer;
}

[role='menuitem']:focus {
  background: color-mix(in srgb, var(--accent) 14%, transparent);
}

[role='separator'] {
  margin: 4px 0;
  border-top: 1px solid var(--border);
}

kbd {
  color: var(--text-muted);
  font: inherit;
}

@media (pointer: coarse) {
  [role='menuitem'] {
    padding-block: 9px;
  }
}
</style>
