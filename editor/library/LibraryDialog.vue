<script setup lang="ts">
import { computed, onUnmounted, shallowRef, useTemplateRef } from 'vue';
import { familyStyle } from '../ui/families.ts';
import ModalDialog from '../ui/ModalDialog.vue';
import SearchField from '../ui/SearchField.vue';
import { auditionTrouble, stopAudition } from './audition.ts';
import InstrumentCard from './InstrumentCard.vue';
import { browsed, type Instrument, openInstrument } from './library.ts';
import { groupInstruments } from './search.ts';

const props = defineProps<{ instruments: readonly Instrument[] }>();

const query = shallowRef('');
const groups = computed(() => groupInstruments(props.instruments, query.value));
const list = useTemplateRef('list');

function openBest(): void {
  const best = groups.value[0]?.items[0];
  if (best && query.value.trim()) void openInstrument(best.name);
}

const ABOUT = {
  Instruments: 'To play from the keys.',
  Examples: 'Each shows one technique. The keys do not play them.',
};
const startsPart = (index: number): boolean => groups.value[index].part !== groups.value[index - 1]?.part;

onUnmounted(stopAudition);
</script>

<template>
  <ModalDialog title="Library" @close="browsed = undefined">
    <template #tools>
      <SearchField v-model="query" label="Search the library" autofocus @keydown.enter.prevent="openBest" />
    </template>
    <p v-if="auditionTrouble" class="ui-hint refusal trouble" role="alert">{{ auditionTrouble }}</p>
    <div class="library">
      <nav aria-label="Shelves">
        <template v-for="({ part, title, family, items }, index) in groups" :key="`${part} ${title}`">
          <p v-if="startsPart(index)" class="ui-heading">{{ part }}</p>
          <button type="button" :style="familyStyle(family)" @click="list?.children[index].scrollIntoView()">
            {{ title }} <span class="ui-hint">{{ items.length }}</span>
          </button>
        </template>
      </nav>
      <div ref="list" class="groups">
        <section v-for="({ part, title, items }, index) in groups" :key="`${part} ${title}`">
          <h3 v-if="part && startsPart(index)">
            {{ part }} <span class="ui-hint">{{ ABOUT[part] }}</span>
          </h3>
          <component :is="part ? 'h4' : 'h3'" class="ui-heading">{{ title }}</component>
          <ul>
            <InstrumentCard v-for="instrument in items" :key="instrument.name" :instrument :marked="!part" />
          </ul>
        </section>
        <p v-if="groups.length === 0" class="ui-hint nothing" role="status">No instrument matches “{{ query }}”.</p>
      </div>
    </div>
  </ModalDialog>
</template>

<style scoped>
.library {
  display: grid;
  grid-template: minmax(0, 1fr) / 168px 1fr;
  width: min(1080px, 100vw - 34px);
  height: min(700px, 100dvh - 120px);
}

button {
  border: 0;
  background: none;
  text-align: left;
  cursor: pointer;
}

nav {
  padding: 12px 8px;
  overflow-y: auto;
  border-right: 1px solid var(--border);
}

nav button {
  display: flex;
  align-items: center;
  gap: 8px;
  width: 100%;
  padding: 6px 12px;
  border-radius: var(--radius);
}

nav button::before {
  content: '';
  width: 7px;
  height: 7px;
  border-radius: 50%;
  background: var(--family);
}

nav button:hover {
  background: var(--grid);
}

nav span {
  margin-left: auto;
}

.groups {
  padding: 0 20px 20px;
  overflow-y: auto;
}

h3:not(.ui-heading) {
  margin: 0;
  padding-top: 20px;
  font-size: 16px;
}

h3 span {
  margin-left: 8px;
  font-weight: 400;
}

.groups .ui-heading {
  padding: 16px 0 8px;
}

nav p {
  padding: 10px 12px 4px;
}

ul {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(250px, 1fr));
  gap: 8px;
  margin: 0;
  padding: 0;
  list-style: none;
}

.trouble {
  padding: 8px 20px 0;
}

.nothing {
  padding: 48px 0;
  text-align: center;
}

@media (max-width: 640px) {
  .library {
    grid-template-columns: 1fr;
  }

  nav {
    display: none;
  }
}
</style>
