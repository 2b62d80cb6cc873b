<script setup lang="ts">
import { Circle } from '@lucide/vue';
import IconButton from '../ui/IconButton.vue';
import { recordedSeconds, toggleRecording } from './recording.ts';

const clock = (seconds: number): string =>
  `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`;
</script>

<template>
  <IconButton
    v-if="recordedSeconds === undefined"
    class="record"
    :icon="Circle"
    label="Record"
    hint="Record to a WAV file as you play"
    @click="toggleRecording"
  />
  <button
    v-else
    type="button"
    class="ui-button recording"
    aria-label="Finish recording"
    title="Finish recording, and save the WAV file"
    @click="toggleRecording"
  >
    <Circle :size="10" fill="currentColor" aria-hidden="true" />{{ clock(recordedSeconds) }}
  </button>
</template>

<style scoped>
.record {
  margin: 0 -6px;
}

.record :deep(svg) {
  color: var(--danger);
}

.recording {
  border-color: var(--danger);
  color: var(--danger);
}
</style>
