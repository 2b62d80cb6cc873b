<script setup lang="ts">
import { computed } from 'vue';
import { PREVIEW_NOTE } from '../sound/preview.ts';
import { playable } from '../sound/program.ts';
import { isPlaying } from '../sound/session.ts';
import SegmentedChoice from '../ui/controls/SegmentedChoice.vue';
import { CHANNELS, chosenMember, outputChannel, watchedMembers, watchedProbe, watchedTitle } from './watched.ts';

const note = computed(() => (playable.value?.program.groups.length ? ` of ${PREVIEW_NOTE.name}` : ''));
</script>

<template>
  <h2 :title="watchedTitle">{{ watchedTitle }}</h2>
  <SegmentedChoice v-if="!watchedProbe" v-model="outputChannel" label="Channel" :choices="CHANNELS" />
  <select
    v-if="watchedMembers > 1"
    v-model="chosenMember"
    aria-label="Member"
    title="The spectrum of all is that of their sum"
  >
    <option :value="undefined">All {{ watchedMembers }}</option>
    <option v-for="number in watchedMembers" :key="number" :value="number - 1">Member {{ number }}</option>
  </select>
  <span
    v-if="!isPlaying"
    class="preview"
    title="While stopped, the scopes show the patch’s first moments, computed in silence."
  >
    preview<span class="note">{{ note }}</span>
  </span>
</template>

<style scoped>
h2 {
  max-width: 35%;
  margin: 0 0 0 4px;
  overflow: hidden;
  color: var(--text);
  font-size: 12px;
  font-weight: 600;
  text-overflow: ellipsis;
}

.preview {
  flex-shrink: 100;
  padding: 0 7px;
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: 9px;
  font-size: 11px;
  text-overflow: ellipsis;
}

@container (max-width: 440px) {
  .note {
    display: none;
  }
}
</style>
