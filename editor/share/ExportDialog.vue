<script setup lang="ts">
import { shallowRef } from 'vue';
import { fixedChoices } from '../../patches/export/controls.ts';
import { exportModule } from '../../patches/export/module.ts';
import { exportPage } from '../../patches/export/page.ts';
import { download, fileNameFor } from '../files/download.ts';
import { patch } from '../state/document.ts';
import DialogForm from './DialogForm.vue';
import JobActions from './JobActions.vue';
import { useJobs } from './jobs.ts';

const KINDS = {
  html: {
    title: 'A page that plays it',
    about: 'One HTML file with sliders and keys. It works from a disk or any host.',
    type: 'text/html',
    write: exportPage,
  },
  js: {
    title: 'A module for your own page',
    about: 'One ES module that gives an AudioWorkletNode, with the knobs as AudioParams. Its first lines show how.',
    type: 'text/javascript',
    write: exportModule,
  },
};

const emit = defineEmits<{ close: [] }>();

const jobs = useJobs();
const chosen = shallowRef<keyof typeof KINDS>('html');
const fixed = fixedChoices(patch.value).map(([, choice]) => choice);

async function exportChosen(): Promise<void> {
  const extension = chosen.value;
  const { write, type } = KINDS[extension];
  const text = write(patch.value);
  download(fileNameFor(patch.value.name, extension), text, type);
  emit('close');
}
</script>

<template>
  <DialogForm
    title="Export for the web"
    :trouble="jobs.trouble.value"
    @submit="jobs.attempt(exportChosen)"
    @close="emit('close')"
  >
    <label v-for="({ title, about }, kind) in KINDS" :key="kind" class="tick">
      <input v-model="chosen" type="radio" name="kind" :value="kind" />
      <span
        >{{ title }}<br /><span class="ui-hint">{{ about }}</span></span
      >
    </label>
    <p v-if="fixed.length > 0" class="ui-hint">These switches are exported as they stand: {{ fixed.join(', ') }}.</p>
    <template #actions><JobActions :jobs action="Export" /></template>
  </DialogForm>
</template>
