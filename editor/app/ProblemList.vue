<script setup lang="ts">
import { ChevronDown, ChevronUp, CircleAlert, TriangleAlert } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import { describeFault } from '../../patches/build/faults.ts';
import { describeProblem, isError } from '../../patches/format/problem.ts';
import { playable } from '../sound/program.ts';
import { isPlaying } from '../sound/session.ts';
import { patch } from '../state/document.ts';
import { blownNode, problems } from '../state/problems.ts';
import { revealPath, revealProblem } from '../state/reveal.ts';

interface Entry {
  readonly text: string;
  readonly serious: boolean;
  reveal(): void;
}

const expanded = shallowRef(false);

const entries = computed<Entry[]>(() => {
  // An empty canvas is a start, and not a problem.
  if (patch.value.nodes.size === 0) return [];
  const blown = blownNode.value;
  const faults =
    blown === undefined ? [] : [{ text: describeFault(blown), serious: true, reveal: () => revealPath(blown) }];
  const found = problems.value.map((problem) => ({
    text: describeProblem(problem),
    serious: isError(problem),
    reveal: () => revealProblem(problem),
  }));
  return [...faults, ...found].sort((a, b) => Number(b.serious) - Number(a.serious));
});

const consequence = computed(() => {
  if (!problems.value.some(isError)) return undefined;
  if (!playable.value) return 'Silent until this is mended.';
  return isPlaying.value ? 'The last good version keeps playing.' : 'Scopes show the last good version.';
});
</script>

<template>
  <section class="problems" aria-label="Problems" aria-live="polite">
    <div v-if="entries.length > 0" class="strip">
      <ul>
        <li v-for="(entry, index) in expanded ? entries : entries.slice(0, 1)" :key="index">
          <button type="button" :class="{ serious: entry.serious }" title="Show where" @click="entry.reveal()">
            <component :is="entry.serious ? CircleAlert : TriangleAlert" :size="14" aria-hidden="true" />
            <span>{{ entry.text }}</span>
          </button>
        </li>
      </ul>
      <p v-if="consequence" class="ui-hint">{{ consequence }}</p>
      <button
        v-if="entries.length > 1"
        type="button"
        class="more"
        :aria-expanded="expanded"
        @click="expanded = !expanded"
      >
        {{ entries.length }} problems
        <component :is="expanded ? ChevronDown : ChevronUp" :size="14" aria-hidden="true" />
      </button>
    </div>
  </section>
</template>

<style scoped>
.strip {
  display: flex;
  align-items: start;
  gap: 8px;
  padding: 2px 6px;
  border-top: 1px solid var(--border);
  background: var(--surface);
  font-size: 12px;
}

ul {
  flex: 1;
  max-height: 22vh;
  margin: 0;
  padding: 0;
  overflow-y: auto;
  list-style: none;
}

button {
  display: flex;
  gap: 7px;
  padding: 4px 6px;
  border: 0;
  border-radius: 4px;
  background: none;
  text-align: left;
  overflow-wrap: anywhere;
  cursor: pointer;
}

button:hover {
  background: var(--grid);
}

svg {
  flex: none;
  margin-top: 2px;
}

li svg {
  color: var(--warning);
}

.serious svg {
  color: var(--danger);
}

p {
  max-width: 35%;
  padding: 4px 6px;
}
</style>
