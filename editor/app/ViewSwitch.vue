<script setup lang="ts">
import { onUnmounted, watch } from 'vue';
import { levelPath, selection } from '../state/selection.ts';
import { showView, shownView, VIEWS } from '../state/shown-view.ts';
import { registerCommands } from '../ui/commands.ts';
import SegmentedChoice from '../ui/controls/SegmentedChoice.vue';
import { inspectorShown, paletteShown } from './panes.ts';

const toggle = (): void => showView(shownView.value === 'patch' ? 'panel' : 'patch');

onUnmounted(
  registerCommands([{ id: 'switch-view', title: 'Patch or panel', group: 'Page', keys: ['Mod+E'], run: toggle }]),
);

// Asking for a pane, or being sent to a node, is asking for the canvas.
watch([paletteShown, inspectorShown], () => showView('patch'));
watch([levelPath, selection], ([path, { nodes, cable }]) => (path || nodes.size > 0 || cable) && showView('patch'));
</script>

<template>
  <SegmentedChoice
    class="view-switch"
    label="Side of the instrument"
    :choices="VIEWS"
    :model-value="shownView"
    @update:model-value="showView"
  />
</template>

<style scoped>
.view-switch {
  margin-right: 6px;
  padding: 2px;
  border-radius: var(--radius);
  background: var(--canvas);
  box-shadow: inset 0 0 0 1px var(--border);
}
</style>
