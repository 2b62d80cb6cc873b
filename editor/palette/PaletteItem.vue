<script setup lang="ts">
import { Layers2, X } from '@lucide/vue';
import { familyStyle } from '../shell/families.ts';
import IconButton from '../shell/IconButton.vue';
import { addNodeToView } from '../store/edits.ts';
import { forgetSubpatch } from '../store/saved-subpatches.ts';
import { type Entry } from './entries.ts';

const props = defineProps<{ entry: Entry; described?: boolean }>();

function startDrag({ dataTransfer }: DragEvent): void {
  dataTransfer?.setData('application/x-sideband-type', props.entry.type);
  if (dataTransfer) dataTransfer.effectAllowed = 'copy';
}

function forget(): void {
  if (confirm(`Remove “${props.entry.title}” from the palette? Patches that use it keep their own copies.`)) {
    forgetSubpatch(props.entry.type);
  }
}
</script>

<template>
  <li :style="familyStyle(entry.family)" draggable="true" @dragstart="startDrag">
    <button
      type="button"
      class="add"
      :aria-label="`Add ${entry.title}`"
      :title="entry.summary"
      @click="addNodeToView(entry.type)"
    >
      <span class="name">{{ entry.title }}</span>
      <Layers2 v-if="entry.kind !== 'primitive'" :size="11" aria-hidden="true" />
      <span v-if="described" class="summary">{{ entry.summary }}</span>
    </button>
    <IconButton
      v-if="entry.kind === 'saved'"
      :icon="X"
      :label="`Remove ${entry.title} from the palette`"
      @click="forget"
    />
  </li>
</template>

<style scoped>
li {
  display: flex;
}

.add {
  display: grid;
  flex: 1;
  grid-template-columns: minmax(0, 1fr) auto;
  align-items: center;
  min-width: 0;
  min-height: 24px;
  padding: 3px 8px 3px 12px;
  border: 0;
  border-left: 2px solid color-mix(in srgb, var(--family) 55%, transparent);
  border-radius: 0 4px 4px 0;
  background: none;
  font-size: 12.5px;
  text-align: left;
  cursor: grab;
}

.add:hover {
  border-color: var(--family);
  background: var(--grid);
}

.name {
  overflow-wrap: anywhere;
}

.add svg {
  color: var(--text-muted);
}

.summary {
  display: -webkit-box;
  grid-column: 1 / -1;
  margin-bottom: 3px;
  overflow: hidden;
  color: var(--text-muted);
  font-size: 11px;
  line-height: 1.35;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
}

@media (pointer: coarse) {
  .add {
    min-height: 34px;
  }
}
</style>
