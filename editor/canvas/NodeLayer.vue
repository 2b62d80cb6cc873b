<script setup lang="ts">
import { computed } from 'vue';
import { camera, resizings, visibleArea } from '../state/camera.ts';
import { selection } from '../state/selection.ts';
import { nodesTouching } from './hit-testing.ts';
import { currentNode } from './interaction.ts';
import NodeBox from './NodeBox.vue';
import { badges } from './problem-badges.ts';
import { sceneNodes } from './scene.ts';

const MOST_NODES_ALWAYS_IN_DETAIL = 100;
const LEAST_ZOOM_FOR_DETAIL = 0.3;
const DETAIL_MARGIN = 300;

const { elements } = defineProps<{ elements: ReadonlyMap<string, HTMLElement> }>();

const drawn = computed(() => [...sceneNodes.value.values()].filter(({ id }) => elements.has(id)));

/** Apart from the nodes, since measuring the canvas in each frame of a drag would lay the page out twice. */
const inSight = computed(() => {
  void resizings.value;
  return visibleArea();
});

/** In a large patch, the nodes that get their ports and knobs. It changes only when its members do. */
const detailed = computed<ReadonlySet<string> | undefined>((before) => {
  if (sceneNodes.value.size <= MOST_NODES_ALWAYS_IN_DETAIL) return undefined;
  const ids = camera.value.k < LEAST_ZOOM_FOR_DETAIL ? [] : nodesTouching(inSight.value, DETAIL_MARGIN);
  return before?.size === ids.length && ids.every((id) => before.has(id)) ? before : new Set(ids);
});
</script>

<template>
  <Teleport v-for="item in drawn" :key="item.id" :to="elements.get(item.id)">
    <NodeBox
      :item
      :is-selected="selection.nodes.has(item.id)"
      :is-current="item.id === currentNode"
      :is-distant="detailed !== undefined && !detailed.has(item.id) && item.id !== currentNode"
      :badge="badges.nodes.get(item.id)"
    />
  </Teleport>
</template>
