<script setup lang="ts">
import { computed } from 'vue';
import { joinPath } from '../../patches/build/names.ts';
import { findTable } from '../../patches/panel/formant-table.ts';
import VowelPad from '../panel/VowelPad.vue';
import { revealPath } from '../state/reveal.ts';
import { level, levelPath } from '../state/selection.ts';
import TitledSection from '../ui/TitledSection.vue';

const { node } = defineProps<{ node: string; bare?: boolean }>();

const path = computed<readonly string[]>(() => findTable(level.value.graph, level.value.scope, node)?.path ?? []);
</script>

<template>
  <TitledSection title="Vowel plane">
    <VowelPad class="plane" label="Vowel plane" :node="node" />
    <div v-if="!bare && path.length > 1" class="buttons">
      <button type="button" class="ui-button" @click="revealPath(joinPath(levelPath, path.join('.')))">
        Go to its formant table
      </button>
    </div>
  </TitledSection>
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
