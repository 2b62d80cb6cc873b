<script setup lang="ts">
import { type Point } from '../../patches/format/patch.ts';
import { selection } from '../state/selection.ts';
import { runCommand } from '../ui/commands.ts';
import PopupMenu from '../ui/PopupMenu.vue';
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

const { at } = defineProps<{ at: Point }>();

const { nodes, cable } = selection.value;
const sections = nodes.size > 0 ? FOR_NODES : cable ? FOR_CABLE : FOR_CANVAS;

function close(): void {
  if (menuPoint.value === at) menuPoint.value = undefined;
}

function choose(id?: string): void {
  close();
  focusCanvas();
  if (id) runCommand(id);
}
</script>

<template>
  <PopupMenu label="Canvas" :at="at" :sections="sections" @choose="choose" @leave="close" />
</template>
