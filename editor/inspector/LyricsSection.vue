<script setup lang="ts">
import { defineAsyncComponent } from 'vue';
import TitledSection from '../ui/TitledSection.vue';

const LyricsBox = defineAsyncComponent(() => import('../panel/LyricsBox.vue'));

defineProps<{ node: string }>();
</script>

<template>
  <TitledSection title="Words">
    <LyricsBox :key="node" class="box" label="Words" :node="node" />
    <p class="ui-hint">To choose a word’s sounds, write its phonemes in brackets: [T AH0 M AA1 T OW0].</p>
  </TitledSection>
</template>

<style scoped>
.box {
  --lyrics-size: 14px;
  height: 190px;
}
</style>
