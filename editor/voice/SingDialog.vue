<script setup lang="ts">
import { FileMusic, X } from '@lucide/vue';
import { computed, onBeforeUnmount, shallowRef } from 'vue';
import { type MidiFile, MOST_MIDI_BYTES, readMidiFile } from '../../engine/midi/file.ts';
import { readKaraoke } from '../../engine/midi/karaoke.ts';
import { VOICES } from '../../nodes/formants/sung-vowels.ts';
import { songPatch, type Voice } from '../../patches/song/song.ts';
import { replacePatch } from '../files/opening.ts';
import { pickFile } from '../files/pick-file.ts';
import { closeMidiFile } from '../keyboard/midi-files.ts';
import { midiFile, startSequence } from '../keyboard/sequence.ts';
import { announce } from '../state/announcement.ts';
import { history } from '../state/document.ts';
import { showView } from '../state/shown-view.ts';
import IconButton from '../ui/IconButton.vue';
import ModalDialog from '../ui/ModalDialog.vue';

const emit = defineEmits<{ close: [] }>();

const text = shallowRef('');
const voice = shallowRef<Voice | ''>('');
const melody = shallowRef<MidiFile & { readonly name: string }>();
const refusal = shallowRef<string>();
const isWorking = shallowRef(false);
let isOpen = true;

/** The file that is open under the keys is the likeliest melody. */
melody.value = midiFile.value;
const ownWords = computed<string>(() =>
  readKaraoke(melody.value?.texts ?? [])
    .map((word) => word.text)
    .join(''),
);

async function attempt(work: () => Promise<void>): Promise<void> {
  [refusal.value, isWorking.value] = [undefined, true];
  await work().catch((error: Error) => (refusal.value = error.message));
  isWorking.value = false;
}

async function readMelody(file: File): Promise<void> {
  const bytes = new Uint8Array(await file.slice(0, MOST_MIDI_BYTES + 1).arrayBuffer());
  melody.value = { ...readMidiFile(bytes), name: file.name };
}

const chooseMelody = (): void => pickFile('.mid,.midi,.kar,.smf', (file) => attempt(() => readMelody(file)));

async function sing(): Promise<void> {
  const settings = { text: text.value.trim() || undefined, melody: melody.value, voice: voice.value || undefined };
  const { patch, warning } = await songPatch(settings);
  if (!isOpen || !(await replacePatch(patch))) return;
  // A copy counts as changed, and so is stored at once.
  history.reset({ ...patch });
  closeMidiFile();
  showView('panel');
  startSequence('demo');
  if (warning) announce(warning);
  emit('close');
}

onBeforeUnmount(() => (isOpen = false));
</script>

<template>
  <ModalDialog title="Sing or say some words" @close="emit('close')">
    <form class="ui-dialog-body" @submit.prevent="attempt(sing)">
      <textarea
        v-model="text"
        class="ui-field"
        rows="5"
        autofocus
        aria-label="Words"
        :placeholder="ownWords || 'Type a line or two, in English.'"
      />
      <div class="row">
        <button type="button" class="ui-button" @click="chooseMelody">
          <FileMusic :size="14" aria-hidden="true" /> Choose a melody
        </button>
        <template v-if="melody">
          <span class="name">{{ melody.name }}</span>
          <IconButton :icon="X" label="Remove the melody" @click="melody = undefined" />
        </template>
        <span v-else class="ui-hint">A MIDI or karaoke file. With none, the words are spoken.</span>
      </div>
      <p v-if="ownWords" class="ui-hint">The file has words of its own, which are sung unless you type others.</p>
      <p v-if="refusal" class="ui-hint refusal" role="alert">{{ refusal }}</p>
      <div class="row last">
        <label class="row">
          Voice
          <select v-model="voice" class="ui-field">
            <option value="">{{ melody ? 'to fit the melody' : 'the usual' }}</option>
            <option v-for="each in VOICES" :key="each">{{ each }}</option>
          </select>
        </label>
        <button class="ui-button primary" :disabled="isWorking">
          {{ isWorking ? 'Working…' : melody ? 'Sing' : 'Speak' }}
        </button>
      </div>
    </form>
  </ModalDialog>
</template>

<style scoped>
textarea {
  padding: 8px 10px;
  font-size: 16px;
  resize: vertical;
}

.row {
  display: flex;
  align-items: center;
  gap: 10px;
}

.last {
  justify-content: space-between;
}

.name {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
</style>
