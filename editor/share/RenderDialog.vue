<script setup lang="ts">
import { shallowRef } from 'vue';
import { type Encoding } from '../../engine/media/file-render.ts';
import { type Performance } from '../../engine/player/offline.ts';
import { compilePatch, DEFAULT_SAMPLE_RATE } from '../../patches/build/build.ts';
import { describeFault } from '../../patches/build/faults.ts';
import { LIMITS } from '../../patches/format/limits.ts';
import { anticipate } from '../../patches/panel/anticipation.ts';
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
const FORMATS: Record<string, Required<Encoding> & { readonly title: string }> = {
  f32: { title: '32-bit float', container: 'wav', format: 'f32', dither: false },
  s24: { title: '24-bit', container: 'wav', format: 's24', dither: false },
  s16: { title: '16-bit', container: 'wav', format: 's16', dither: false },
  's16-dithered': { title: '16-bit, dithered', container: 'wav', format: 's16', dither: true },
  'flac-s24': { title: 'FLAC, 24-bit', container: 'flac', format: 's24', dither: false },
  'flac-s16-dithered': { title: 'FLAC, 16-bit, dithered', container: 'flac', format: 's16', dither: true },
};
const HELD_NOTES = { C2: 36, C3: 48, A3: 57, C4: 60, A4: 69, C5: 72 };

const emit = defineEmits<{ close: [] }>();

const jobs = useJobs();
const hasDemo = patch.value.demo.length > 0;
const takesNotes = playable.value?.program.groups.length !== 0;
const played = shallowRef<'demo' | number>(hasDemo && takesNotes ? 'demo' : HELD_NOTES.C4);
const seconds = shallowRef(4);
const sampleRate = preferenceAmong('render-rate', RATES, DEFAULT_SAMPLE_RATE);
const format = preferenceAmong('render-format', Object.keys(FORMATS));

function chosenPerformance(): Performance {
  if (played.value !== 'demo') return { seconds: seconds.value, notes: [played.value] };
  const { messages, seconds: length } = anticipate(patch.value, demoPiece(patch.value.demo));
  return { messages, seconds: length, tail: true };
}

async function render(): Promise<void> {
  const { program } = compilePatch(patch.value, { sampleRate: sampleRate.value });
  const encoding = FORMATS[format.value];
  const order = { program, performance: chosenPerformance(), ...encoding };
  const { file, clipped, fault } = await jobs.render(order);
  download(fileNameFor(patch.value.name, encoding.container), file, `audio/${encoding.container}`);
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
        <option v-for="({ title }, name) in FORMATS" :key="name" :value="name">{{ title }}</option>
      </select>
    </label>
    <p class="ui-hint">
      Exactly what the patch computes, with no limiter and no fade. To keep your own playing, use Record.
    </p>
    <template #actions><JobActions :jobs action="Render" /></template>
  </DialogForm>
</template>
