<script setup lang="ts">
import { Play, Square, X } from '@lucide/vue';
import { computed } from 'vue';
import IconButton from '../ui/IconButton.vue';
import { closeMidiFile } from './midi-files.ts';
import { position, running, toggleSequence } from './sequence.ts';

defineProps<{ name: string; seconds: number }>();

const isRunning = computed<boolean>(() => running.value === 'file');
const elapsed = computed<number>(() => (isRunning.value ? position.value : 0));
const clock = (seconds: number): string =>
  `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`;
</script>

<template>
  <div class="file" role="group" aria-label="MIDI file">
    <IconButton
      :icon="isRunning ? Square : Play"
      :label="isRunning ? 'Halt the file' : 'Start the file'"
      @click="toggleSequence('file')"
    />
    <span class="name" :title="name">{{ name }}</span>
    <progress aria-label="Position" :value="elapsed" :max="seconds" />
    <span class="ui-hint">{{ clock(elapsed) }} / {{ clock(seconds) }}</span>
    <IconButton :icon="X" label="Put the file away" @click="closeMidiFile" />
  </div>
</template>

<style scoped>
.file {
  display: flex;
  align-items: center;
  gap: 6px;
  font-size: 12px;
  white-space: nowrap;
}

.name {
  overflow: hidden;
  text-overflow: ellipsis;
}

progress {
  flex: 1 0 40px;
  width: 0;
  height: 10px;
  accent-color: var(--accent);
}
</style>
