<script setup lang="ts">
import { computed, shallowRef, useTemplateRef } from 'vue';
import { familyStyle } from '../ui/families.ts';
import ModalDialog from '../ui/ModalDialog.vue';
import SearchField from '../ui/SearchField.vue';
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
</script>

<template>
  <ModalDialog title="Library" @close="browsed = undefined">
    <template #tools>
      <SearchField v-model="query" label="Search the library" autofocus @keydown.enter.prevent="openBest" />
    </template>
    <div class="library">
      <nav aria-label="Families">
        <button
          v-for="({ title, family, items }, index) in groups"
          :key="title"
          type="button"
          :style="familyStyle(family)"
          @click="list?.children[index].scrollIntoView()"
        >
          {{ title }} <span class="ui-hint">{{ items.length }}</span>
        </button>
      </nav>
      <div ref="list" class="groups">
        <section v-for="{ title, items } in groups" :key="title">
          <h3 class="ui-heading">{{ title }}</h3>
          <ul>
            <li v-for="{ name, patch } in items" :key="name" :style="familyStyle(patch.family)">
              <button type="button" :aria-describedby="`about-${name}`" @click="openInstrument(name)">
                {{ patch.name ?? name }}
              </button>
              <p :id="`about-${name}`" class="ui-hint">{{ patch.description }}</p>
            </li>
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

h3 {
  padding: 20px 0 8px;
}

ul {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(250px, 1fr));
  gap: 8px;
  margin: 0;
  padding: 0;
  list-style: none;
}

li {
  position: relative;
  padding: 10px 12px 12px;
  border: 1px solid var(--border);
  border-radius: 8px;
  background: var(--surface-raised);
}

li:hover,
li:focus-within {
  border-color: var(--family);
}

li button {
  padding: 0 0 3px;
  outline: 0;
  color: var(--family);
  font-weight: 600;
}

/* The whole card is the button. */
li button::after {
  content: '';
  position: absolute;
  inset: 0;
  border-radius: 7px;
}

li button:focus-visible::after {
  outline: 2px solid var(--family);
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
