<script setup lang="ts">
import { computed } from 'vue';
import { findType, type Scope, scopeInside } from '../../patches/catalog/catalog.ts';
import { type Graph } from '../../patches/format/patch.ts';
import { patch } from '../state/document.ts';
import { level, showLevel } from '../state/selection.ts';
import { goTo } from './focus.ts';

const titles = computed(() => {
  let [graph, scope]: [Graph, Scope] = [patch.value, patch.value];
  const inner = level.value.trail.map((id) => {
    const node = graph.nodes.get(id);
    const type = node && findType(scope, node.type);
    if (type && type.kind !== 'primitive') [graph, scope] = [type.graph, scopeInside(type, scope)];
    return node?.label ?? type?.title ?? id;
  });
  return [patch.value.name || 'Patch', ...inner];
});

function goUpTo(depth: number): void {
  const { trail } = level.value;
  showLevel(trail.slice(0, depth));
  goTo([trail[depth]]);
}
</script>

<template>
  <nav class="breadcrumb" aria-label="Breadcrumb">
    <template v-for="(title, depth) in titles.slice(0, -1)" :key="depth">
      <button @click="goUpTo(depth)">{{ title }}</button>
      <span aria-hidden="true">›</span>
    </template>
    <strong aria-current="location">{{ titles.at(-1) }}</strong>
    <small v-if="level.type?.kind === 'technique'">built in: an edit makes your own copy</small>
  </nav>
</template>

<style scoped>
.breadcrumb {
  display: flex;
  align-items: center;
  gap: 6px;
  min-width: 0;
  min-height: 32px;
  padding: 0 10px;
  color: var(--text-muted);
  font-size: 12px;
}

button,
strong,
small {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

button {
  padding: 4px 0;
  border: 0;
  background: none;
  cursor: pointer;
}

button:hover {
  color: var(--accent);
}

strong {
  color: var(--text);
  font-weight: 600;
}

small {
  flex-shrink: 100;
  margin-left: 4px;
  font-size: 11px;
}
</style>
