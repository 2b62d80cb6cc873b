<script setup lang="ts">
import { computed } from 'vue';
import { joinPath } from '../../patches/build/names.ts';
import { findTable } from '../../patches/panel/formant-table.ts';
import VowelPad from '../panel/VowelPad.vue';
import { revealPath } from '../shell/reveal.ts';
import { level, levelPath } from '../store/view.ts';
import InspectorSection from './InspectorSection.vue';

const { node } = defineProps<{ node: string; bare?: boolean }>();

const path = computed<readonly string[]>(() => findTable(level.value.graph, level.value.scope, node)?.path ?? []);
</script>

<template>
  <InspectorSection title="Vowel plane">
    <VowelPad class="plane" label="Vowel plane" :node="node" />
    <div v-if="!bare && path.length > 1" class="buttons">
      <button type="button" class="ui-button" @click="revealPath(joinPath(levelPath, path.join('.')))">
        Go to its formant table
      </button>
    </div>
  </InspectorSection>
</template>

<style scoped>
.plane {
  height: min(270px, 40dvh);
}

@media (max-width: 1000px) and (orientation: portrait) {
  .plane {
    height: calc(24dvh - 50px);
  }
}
</style>
