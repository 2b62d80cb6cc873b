<script setup lang="ts">
import { Layers2, X } from '@lucide/vue';
import { addNodeToView } from '../state/edits.ts';
import { forgetSubpatch } from '../state/saved-subpatches.ts';
import { familyStyle } from '../ui/families.ts';
import IconButton from '../ui/IconButton.vue';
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
      {{ entry.title }}
      <Layers2 v-if="entry.kind !== 'primitive'" :size="11" aria-hidden="true" />
    </button>
    <IconButton
      v-if="entry.kind === 'saved'"
      :icon="X"
      :label="`Remove ${entry.title} from the palette`"
      @click="forget"
    />
    <p v-if="described" class="summary">{{ entry.summary }}</p>
  </li>
</template>

<style scoped>
li {
  position: relative;
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  border-left: 2px solid color-mix(in srgb, var(--family) 55%, transparent);
  border-radius: 0 4px 4px 0;
}

li:hover {
  border-color: var(--family);
  background: var(--grid);
}

.add {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 4px;
  min-height: 24px;
  padding: 3px 8px 3px 12px;
  border: 0;
  border-radius: inherit;
  background: none;
  font-size: 12.5px;
  text-align: left;
  overflow-wrap: anywhere;
  cursor: grab;
}

/* The summary is part of what can be clicked. */
.add::after {
  content: '';
  position: absolute;
  inset: 0;
}

.add + button {
  z-index: 1;
}

.add svg {
  flex: none;
  color: var(--text-muted);
}

.summary {
  display: -webkit-box;
  grid-column: 1 / -1;
  margin: -2px 8px 6px 12px;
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
