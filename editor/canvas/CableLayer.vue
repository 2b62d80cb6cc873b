<script setup lang="ts">
import { computed } from 'vue';
import CableLine from './CableLine.vue';
import { sceneCables } from './scene.ts';

const { elements } = defineProps<{ elements: ReadonlyMap<string, HTMLElement> }>();

/** The same list while only the cables' routes change. */
const names = computed<readonly string[]>((before) => {
  const drawn = [...elements.keys()].filter((name) => sceneCables.value.has(name));
  return before?.length === drawn.length && drawn.every((name, index) => name === before[index]) ? before : drawn;
});
</script>

<template>
  <Teleport v-for="name in names" :key="name" :to="elements.get(name)">
    <CableLine :name />
  </Teleport>
</template>
