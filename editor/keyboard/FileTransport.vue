<script setup lang="ts">
import { Play, Repeat, Square, X } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import { type MidiFile } from '../../engine/midi/file.ts';
import IconButton from '../ui/IconButton.vue';
import { closeMidiFile } from './midi-files.ts';
import { loopsFile, position, running, seekFile, toggleSequence } from './sequence.ts';

defineProps<{ file: MidiFile & { name: string } }>();
const emit = defineEmits<{ chooseChannels: [] }>();

const isRunning = computed<boolean>(() => running.value === 'file');
/** Where the slider is, while it is held. */
const dragged = shallowRef<number>();
const elapsed = computed<number>(() => dragged.value ?? position.value);
const valueOf = ({ target }: Event): number => (target as HTMLInputElement).valueAsNumber;
const clock = (seconds: number): string =>
  `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`;

function seek(event: Event): void {
  dragged.value = undefined;
  seekFile(valueOf(event));
}
</script>

<template>
  <div class="file" role="group" aria-label="MIDI file">
    <IconButton
      :icon="isRunning ? Square : Play"
      :label="isRunning ? 'Halt the file' : 'Start the file'"
      @click="toggleSequence('file')"
    />
    <IconButton :icon="Repeat" label="Loop the file" :aria-pressed="loopsFile" @click="loopsFile = !loopsFile" />
    <span class="name" :title="file.name">{{ file.name }}</span>
    <input
      type="range"
      aria-label="Position"
      :aria-valuetext="clock(elapsed)"
      :max="file.seconds"
      step="any"
      :value="elapsed"
      @input="dragged = valueOf($event)"
      @change="seek"
    />
    <span class="ui-hint">{{ clock(elapsed) }} / {{ clock(file.seconds) }}</span>
    <button v-if="file.channels.length > 1" type="button" class="channels" @click="emit('chooseChannels')">
      {{ file.leftOut.length > 0 ? `Without channel ${file.leftOut.join(', ')}` : 'All channels' }}
    </button>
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

.channels {
  padding: 0 2px;
  overflow: hidden;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  text-decoration: underline;
  text-overflow: ellipsis;
  cursor: pointer;
}

input {
  flex: 1 0 40px;
  width: 0;
  margin: 0;
  accent-color: var(--accent);
}
</style>
