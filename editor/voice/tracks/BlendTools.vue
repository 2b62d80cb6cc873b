<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { scopeOf } from '../../../patches/edit/drafts.ts';
import { setOption } from '../../../patches/edit/nodes.ts';
import { type Blend, BLENDS, setBlend } from '../../../patches/voice/player-edits.ts';
import SegmentedChoice from '../../ui/controls/SegmentedChoice.vue';
import IconButton from '../../ui/IconButton.vue';
import { purpose } from '../audio/purpose.ts';
import PlayerKnob from './PlayerKnob.vue';
import { editPlayer, otherAnalysis, otherRecording, shown } from './shown-player.ts';

const blend = computed<Blend>({
  get: () => (shown.value?.node.set.has('pitchMorph') ? 'cross' : 'morph'),
  set: (chosen) => editPlayer(`Set ${chosen}`, (graph, id) => setBlend(graph, id, chosen)),
});

function remove(): void {
  editPlayer('Remove second recording', (graph, id, patch) => setOption(graph, scopeOf(patch), id, 'other'));
}
</script>

<template>
  <template v-if="otherAnalysis">
    <div class="buttons">
      <span class="other">{{ otherRecording?.name ?? 'Second recording' }}</span>
      <IconButton :icon="Trash2" label="Remove the second recording" @click="remove" />
    </div>
    <SegmentedChoice v-model="blend" label="Kind of blend" :choices="BLENDS" />
    <PlayerKnob name="morph" :label="blend === 'cross' ? 'Its formants' : 'Morph'" />
    <PlayerKnob v-if="blend === 'cross'" name="pitchMorph" label="Its pitch" />
  </template>
  <template v-else>
    <p class="ui-hint">Morph to another voice, or cross the two: its words at this one’s pitch.</p>
    <button type="button" class="ui-button" @click="purpose = 'blend'">
      <Plus :size="14" aria-hidden="true" /> Second recording
    </button>
  </template>
</template>

<style scoped>
.other {
  flex: 1;
  overflow: hidden;
  color: var(--family-math);
  text-overflow: ellipsis;
  white-space: nowrap;
}
</style>
