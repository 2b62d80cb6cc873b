<script setup lang="ts">
import { computed, onUnmounted, shallowRef } from 'vue';
import { commands, registerCommands } from '../ui/commands.ts';
import ModalDialog from '../ui/ModalDialog.vue';
import { describeKey } from '../ui/shortcuts.ts';
import { GESTURES } from './gesture-help.ts';

interface Entry {
  readonly group: string;
  readonly title: string;
  readonly keys?: readonly string[];
  readonly how?: string;
}

const isOpen = shallowRef(false);

const groups = computed(() => {
  const entries: Entry[] = [...[...commands.values()].filter(({ keys }) => keys?.length), ...GESTURES];
  const names = new Set(entries.map(({ group }) => group));
  return [...names].map((name) => ({ name, entries: entries.filter(({ group }) => group === name) }));
});

function show(): void {
  isOpen.value = true;
}

onUnmounted(registerCommands([{ id: 'show-shortcuts', title: 'Shortcuts', group: 'View', keys: ['?'], run: show }]));
</script>

<template>
  <ModalDialog v-if="isOpen" title="Shortcuts" @close="isOpen = false">
    <div class="groups" tabindex="0" role="group" aria-label="All shortcuts">
      <div class="columns">
        <section v-for="{ name, entries } in groups" :key="name">
          <h3 class="ui-heading">{{ name }}</h3>
          <dl>
            <div v-for="{ title, keys, how } in entries" :key="title">
              <dt>{{ title }}</dt>
              <dd>
                <kbd v-for="key in keys?.slice(0, 1)" :key="key">{{ describeKey(key) }}</kbd>
                {{ how }}
              </dd>
            </div>
          </dl>
        </section>
      </div>
    </div>
  </ModalDialog>
</template>

<style scoped>
.groups {
  width: min(1100px, 100vw - 34px);
  max-height: 78vh;
  padding: 16px 20px 4px;
  overflow: auto;
}

.columns {
  columns: 300px;
  column-gap: 36px;
}

section {
  padding-bottom: 16px;
  break-inside: avoid;
}

dl {
  margin: 4px 0 0;
}

dl div {
  display: flex;
  justify-content: space-between;
  gap: 12px;
  padding: 3px 0;
}

dd {
  margin: 0;
  color: var(--text-muted);
  font-size: 12px;
  text-align: right;
}

kbd {
  padding: 1px 6px;
  border: 1px solid var(--border);
  border-radius: 4px;
  background: var(--surface-raised);
  color: var(--text);
  font: inherit;
  white-space: nowrap;
}
</style>
