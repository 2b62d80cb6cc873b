<script setup lang="ts">
import { ChevronRight } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import { patch } from '../state/document.ts';
import { addNodeToView } from '../state/edits.ts';
import { savedSubpatches } from '../state/saved-subpatches.ts';
import { familyStyle, type Group, groupByFamily } from '../ui/families.ts';
import SearchField from '../ui/SearchField.vue';
import { type Entry, listEntries, searchEntries } from './entries.ts';
import PaletteItem from './PaletteItem.vue';

const query = shallowRef('');
/** Apart from the patch, so that most edits leave the list alone. */
const subpatches = computed(() => patch.value.subpatches);
const entries = computed(() => listEntries({ subpatches: subpatches.value }, savedSubpatches.value));
const found = computed(() => (query.value.trim() ? searchEntries(entries.value, query.value) : undefined));

const groups = computed<Group<Entry>[]>(() => {
  const ofKind = (...kinds: Entry['kind'][]): Entry[] => entries.value.filter(({ kind }) => kinds.includes(kind));
  return [
    { title: 'In this patch', items: ofKind('subpatch') },
    { title: 'Saved', items: ofKind('saved') },
    ...groupByFamily(ofKind('primitive', 'technique'), ({ family }) => family),
  ].filter(({ items }) => items.length > 0);
});

function addBest(): void {
  const [best] = found.value ?? [];
  if (best && addNodeToView(best.type) !== undefined) query.value = '';
}

/** Up and down go through whatever is showing. */
function step({ currentTarget, target }: KeyboardEvent, by: number): void {
  const stops = [...(currentTarget as Element).querySelectorAll<HTMLElement>('input, summary, .add')].filter(
    (stop) => !stop.matches('details:not([open]) .add'),
  );
  stops[stops.indexOf(target as HTMLElement) + by]?.focus();
}
</script>

<template>
  <aside
    class="palette"
    aria-label="Palette"
    @keydown.down.prevent="step($event, 1)"
    @keydown.up.prevent="step($event, -1)"
  >
    <SearchField v-model="query" label="Search nodes" @keydown.enter="addBest" />
    <div v-if="found" class="entries">
      <ul>
        <PaletteItem v-for="entry in found" :key="entry.type" :entry="entry" described />
      </ul>
      <p v-if="found.length === 0" class="ui-hint" role="status">No node matches “{{ query }}”.</p>
    </div>
    <div v-show="!found" class="entries">
      <details
        v-for="{ title, family, items } in groups"
        :key="title"
        :open="!family || family === 'sources'"
        :style="familyStyle(family ?? 'structure')"
      >
        <summary>
          <ChevronRight :size="13" :stroke-width="2.5" aria-hidden="true" />
          {{ title }}
          <span class="ui-hint">{{ items.length }}</span>
        </summary>
        <ul>
          <PaletteItem v-for="entry in items" :key="entry.type" :entry="entry" />
        </ul>
      </details>
    </div>
  </aside>
</template>

<style scoped>
.palette {
  display: flex;
  flex-direction: column;
  grid-area: palette;
  width: 184px;
  border-right: 1px solid var(--border);
  background: var(--surface);
}

.palette > :first-child {
  margin: 8px;
}

.entries {
  padding: 0 8px 8px;
  overflow-y: auto;
}

ul {
  margin: 0;
  padding: 0;
  list-style: none;
}

details ul {
  margin: 0 0 6px 9px;
}

summary {
  display: flex;
  align-items: center;
  gap: 6px;
  height: 26px;
  padding: 0 8px 0 4px;
  border-radius: 4px;
  font-size: 12.5px;
  font-weight: 550;
  list-style: none;
  cursor: pointer;
  user-select: none;
}

summary:hover {
  background: var(--grid);
}

summary svg {
  color: var(--family);
}

[open] summary svg {
  rotate: 90deg;
}

summary span {
  margin-left: auto;
  font-size: 11px;
  font-weight: 400;
}

@media (pointer: coarse) {
  summary {
    height: 34px;
  }
}
</style>
