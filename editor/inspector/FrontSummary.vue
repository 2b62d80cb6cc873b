<script setup lang="ts">
// The best of the panel, beside the canvas.
import { computed } from 'vue';
import { hasPadInlets } from '../../patches/edit/vowel-pad.ts';
import PresetChoice from '../panel/PresetChoice.vue';
import { patch } from '../state/document.ts';
import { shownView } from '../state/shown-view.ts';
import TitledSection from '../ui/TitledSection.vue';
import LyricsSection from './LyricsSection.vue';
import VowelSection from './VowelSection.vue';

const voice = computed<string | undefined>(() => {
  const id = patch.value.panel.find((control) => control.kind === 'vowels')?.node;
  const node = patch.value.nodes.get(id ?? '');
  return node && hasPadInlets(patch.value, node) ? id : undefined;
});
const words = computed<string | undefined>(() => [...patch.value.nodes].find(([, { type }]) => type === 'lyrics')?.[0]);
</script>

<template>
  <LyricsSection v-if="words !== undefined && shownView === 'patch'" :node="words" />
  <VowelSection v-if="voice !== undefined" :node="voice" bare />
  <TitledSection v-if="patch.presets.size > 0" title="Presets"><PresetChoice /></TitledSection>
</template>
