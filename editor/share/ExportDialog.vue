<script setup lang="ts">
import { shallowRef } from 'vue';
import { EDITOR_FILE, exportEditor } from '../../patches/export/editor-file.ts';
import { zipFolder } from '../../patches/export/folder.ts';
import { type Patch } from '../../patches/format/patch.ts';
import { shownView } from '../state/shown-view.ts';
import { exportModule } from '../../patches/export/module.ts';
import { exportPage } from '../../patches/export/page.ts';
import { exportWam } from '../../patches/export/wam/folder.ts';
import { download, fileNameFor } from '../files/download.ts';
import { patch } from '../state/document.ts';
import DialogForm from './DialogForm.vue';
import JobActions from './JobActions.vue';
import { useJobs } from './jobs.ts';
import KindChoice from './KindChoice.vue';

async function fetchEditor(): Promise<string> {
  try {
    return await (await fetch(EDITOR_FILE)).text();
  } catch (cause) {
    throw new Error('The editor could not be fetched. Check the connection, and try again.', { cause });
  }
}

const KINDS = {
  html: {
    title: 'A page that plays it',
    about: 'One HTML file with sliders and keys. It works from a disk or any host.',
    extension: 'html',
    type: 'text/html',
    write: exportPage,
  },
  js: {
    title: 'A module for your own page',
    about: 'One ES module that gives an AudioWorkletNode, with the knobs as AudioParams. Its first lines show how.',
    extension: 'js',
    type: 'text/javascript',
    write: exportModule,
  },
  wam: {
    title: 'A Web Audio Module',
    about: 'A plug-in for DAWs that run in a browser, with this panel. Unzip it on a site, and load its index.js.',
    extension: 'wam.zip',
    type: 'application/zip',
    write: (shown: Patch) => zipFolder(exportWam(shown), fileNameFor(shown.name, 'wam')),
  },
  editor: {
    title: 'The editor, with this patch',
    about: 'One HTML file that holds all of Sideband. Whoever opens it can play and rewire the patch, offline too.',
    extension: 'sideband.html',
    type: 'text/html',
    write: async (shown: Patch) =>
      exportEditor(globalThis.sidebandFile ?? (await fetchEditor()), shown, shownView.value),
  },
};

const emit = defineEmits<{ close: [] }>();

const jobs = useJobs();
const chosen = shallowRef<keyof typeof KINDS>('html');

async function exportChosen(): Promise<void> {
  const { write, type, extension } = KINDS[chosen.value];
  const content = await write(patch.value);
  download(fileNameFor(patch.value.name, extension), content, type);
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
    <KindChoice v-model="chosen" :kinds="KINDS" />
    <template #actions><JobActions :jobs action="Export" /></template>
  </DialogForm>
</template>
