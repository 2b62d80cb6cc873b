<script setup lang="ts">
import { shallowRef } from 'vue';
import { type SampleFormat } from '../../engine/media/wav-writer.ts';
import { type Performance } from '../../engine/player/offline.ts';
import { compilePatch, DEFAULT_SAMPLE_RATE } from '../../patches/build/build.ts';
import { describeFault } from '../../patches/build/faults.ts';
import { LIMITS } from '../../patches/format/limits.ts';
import { demoPiece } from '../../patches/panel/demo.ts';
import { download, fileNameFor } from '../files/download.ts';
import { playable } from '../sound/program.ts';
import { patch } from '../state/document.ts';
import { notify } from '../ui/failures.ts';
import { preferenceAmong } from '../ui/preferences.ts';
import DialogForm from './DialogForm.vue';
import JobActions from './JobActions.vue';
import { useJobs } from './jobs.ts';

const RATES = [44100, 48000, 88200, 96000, 192000];
const FORMATS: Record<SampleFormat, string> = { f32: '32-bit float', s24: '24-bit', s16: '16-bit' };
const HELD_NOTES = { C2: 36, C3: 48, A3: 57, C4: 60, A4: 69, C5: 72 };

const emit = defineEmits<{ close: [] }>();

const jobs = useJobs();
const hasDemo = patch.value.demo.length > 0;
const takesNotes = playable.value?.program.groups.length !== 0;
const played = shallowRef<'demo' | number>(hasDemo && takesNotes ? 'demo' : HELD_NOTES.C4);
const seconds = shallowRef(4);
const sampleRate = preferenceAmong('render-rate', RATES, DEFAULT_SAMPLE_RATE);
const format = preferenceAmong('render-format', Object.keys(FORMATS) as SampleFormat[]);

function chosenPerformance(): Performance {
  if (played.value !== 'demo') return { seconds: seconds.value, notes: [played.value] };
  const { messages, seconds: length } = demoPiece(patch.value.demo);
  return { messages, seconds: length, tail: true };
}

async function render(): Promise<void> {
  const { program } = compilePatch(patch.value, { sampleRate: sampleRate.value });
  const order = { program, performance: chosenPerformance(), format: format.value };
  const { file, clipped, fault } = await jobs.render(order);
  download(fileNameFor(patch.value.name, 'wav'), file, 'audio/wav');
  if (fault !== undefined) notify('The render has a flaw', describeFault(fault));
  else if (clipped > 0) notify('The render clipped', `${clipped} samples did. Lower the level, or use 32-bit float.`);
  emit('close');
}
</script>

<template>
  <DialogForm
    title="Render a WAV file"
    :trouble="jobs.trouble.value"
    @submit="jobs.attempt(render)"
    @close="emit('close')"
  >
    <label v-if="takesNotes">
      Play
      <select v-model="played" class="ui-field">
        <option v-if="hasDemo" value="demo">The demo, until it dies away</option>
        <option v-for="(note, name) in HELD_NOTES" :key="name" :value="note">{{ name }}, held</option>
      </select>
    </label>
    <label v-if="played !== 'demo'">
      Seconds
      <input
        v-model="seconds"
        class="ui-field"
        type="number"
        min="0.01"
        :max="LIMITS.renderSeconds"
        step="any"
        required
      />
    </label>
    <label>
      Sample rate
      <select v-model="sampleRate" class="ui-field">
        <option v-for="rate in RATES" :key="rate" :value="rate">{{ rate / 1000 }} kHz</option>
      </select>
    </label>
    <label>
      Format
      <select v-model="format" class="ui-field">
        <option v-for="(title, name) in FORMATS" :key="name" :value="name">{{ title }}</option>
      </select>
    </label>
    <p class="ui-hint">
      Exactly what the patch computes, with no limiter and no fade. To keep your own playing, use Record.
    </p>
    <template #actions><JobActions :jobs action="Render" /></template>
  </DialogForm>
</template>
