<script setup lang="ts">
import { computed, shallowRef, type ShallowRef, watch } from 'vue';
import CableLine from './CableLine.vue';
import { type SceneCable, sceneCables } from './scene.ts';

const { elements } = defineProps<{ elements: ReadonlyMap<string, HTMLElement> }>();

/** Each cable has a ref of its own, so that a drag wakes only the cables that move. */
const sources = shallowRef<ReadonlyMap<string, ShallowRef<SceneCable>>>(new Map());

watch(
  sceneCables,
  (cables) => {
    const known = sources.value;
    let kept = 0;
    cables.forEach((cable, name) => {
      const source = known.get(name);
      if (!source) return;
      source.value = cable;
      kept++;
    });
    if (kept === known.size && kept === cables.size) return;
    sources.value = new Map([...cables].map(([name, cable]) => [name, known.get(name) ?? shallowRef(cable)]));
  },
  { immediate: true },
);

const drawn = computed(() => [...sources.value].filter(([name]) => elements.has(name)));
</script>

<template>
  <Teleport v-for="[name, source] in drawn" :key="name" :to="elements.get(name)">
    <CableLine :source />
  </Teleport>
</template>
