<script setup lang="ts">
import { ChevronDown, ChevronUp, ZoomIn, ZoomOut } from '@lucide/vue';
import { computed, shallowRef, watch } from 'vue';
import SegmentedChoice from '../../ui/controls/SegmentedChoice.vue';
import IconButton from '../../ui/IconButton.vue';
import { preference } from '../../ui/preferences.ts';
import '../audio/strip.css';
import BlendTools from './BlendTools.vue';
import { hear, heard, heardPlace, SIDES, useComparison } from './comparison.ts';
import PlayTools from './PlayTools.vue';
import { analysis, duration, recording } from './shown-player.ts';
import TrackPlot from './TrackPlot.vue';
import { canMove } from './transport.ts';
import { lengthOf, SHORTEST_VIEW_SECONDS, type Span, viewFrom } from './view.ts';
import VowelTools from './VowelTools.vue';

const TOOLS = ['shape', 'blend', 'vowels'] as const;
/** Any more, and syllables run together. */
const FIRST_VIEW_SECONDS = 12;

const isUnfolded = preference('tracks', true);
const tool = shallowRef<(typeof TOOLS)[number]>('shape');
const view = shallowRef<Span>({ from: 0, to: 1 });
const stretch = shallowRef<Span>();

const hint = computed<string>(() => {
  if (tool.value === 'vowels') return 'Drag to select';
  return canMove.value ? 'Drag to scrub' : 'Cables move the playhead';
});

useComparison();
watch(
  analysis,
  () => {
    view.value = viewFrom(0, FIRST_VIEW_SECONDS, duration.value);
    stretch.value = undefined;
  },
  { immediate: true },
);

function zoom(factor: number): void {
  const length = lengthOf(view.value) / factor;
  const selected = tool.value === 'vowels' ? stretch.value : undefined;
  const middle = selected ? (selected.from + selected.to) / 2 : heardPlace() * duration.value;
  view.value = viewFrom(middle - length / 2, length, duration.value);
}
</script>

<template>
  <section v-if="analysis" class="voice-strip" aria-label="Voice tracks">
    <div class="strip-row">
      <IconButton
        :icon="isUnfolded ? ChevronDown : ChevronUp"
        label="Show the tracks"
        :aria-expanded="isUnfolded"
        class="fold"
        @click="isUnfolded = !isUnfolded"
      />
      <h2 class="ui-heading">Voice</h2>
      <SegmentedChoice
        v-if="recording"
        label="Listen to"
        :choices="SIDES"
        :model-value="heard"
        @update:model-value="hear"
      />
      <template v-if="isUnfolded">
        <p class="ui-hint legend">
          <span class="formants">Formants</span> <span class="pitch">Pitch</span> <span>{{ hint }}</span>
        </p>
        <IconButton :icon="ZoomOut" label="Show more time" :disabled="lengthOf(view) >= duration" @click="zoom(0.5)" />
        <IconButton
          :icon="ZoomIn"
          label="Show less time"
          :disabled="lengthOf(view) < 1.01 * SHORTEST_VIEW_SECONDS"
          @click="zoom(2)"
        />
        <SegmentedChoice v-model="tool" class="tool-choice" label="Voice tools" :choices="TOOLS" />
      </template>
    </div>
    <div v-if="isUnfolded" class="body">
      <TrackPlot v-model:view="view" v-model:stretch="stretch" :is-selecting="tool === 'vowels'" />
      <div class="tools">
        <PlayTools v-if="tool === 'shape'" />
        <BlendTools v-else-if="tool === 'blend'" />
        <VowelTools v-else :stretch="stretch" />
      </div>
    </div>
  </section>
</template>

<style scoped>
section {
  --tools-width: 216px;
  --knob-height: 24px;
  --knob-font-size: 12px;
}

.fold {
  margin-inline: -6px;
}

.legend {
  display: flex;
  flex: 1 1 0;
  flex-wrap: wrap;
  justify-content: end;
  gap: 0 12px;
  min-width: 0;
  height: 1lh;
  overflow: hidden;
  white-space: nowrap;
}

/* Lets even the first word wrap out of sight, and not be cut in half. */
.legend::before {
  height: 100%;
  content: '';
}

.formants {
  color: var(--family-formants);
}

.pitch {
  color: var(--accent);
}

.tool-choice {
  width: var(--tools-width);
}

.tool-choice :deep(button) {
  flex: 1;
}

.body {
  display: grid;
  grid-template: minmax(150px, auto) / minmax(0, 1fr) var(--tools-width);
  gap: 8px;
  margin-block: 4px 3px;
}

.tools {
  display: flex;
  flex-direction: column;
  gap: 6px;
}

.tools :deep(.knob-field) {
  flex: none;
}

.tools :deep(.buttons) {
  display: flex;
  align-items: center;
  gap: 4px;
}

.tools :deep(.buttons .ui-button:not(.icon-button)) {
  flex: 1;
  padding: 0;
}
</style>
