<script setup lang="ts">
import { shallowRef } from 'vue';
import { exportC } from '../../patches/export/c.ts';
import { type Folder, zipFolder } from '../../patches/export/folder.ts';
import { pluginName, slugOf } from '../../patches/export/plugin/identity.ts';
import { exportPluginProject } from '../../patches/export/plugin/project.ts';
import { download } from '../files/download.ts';
import { patch } from '../state/document.ts';
import DialogForm from './DialogForm.vue';
import JobActions from './JobActions.vue';
import { useJobs } from './jobs.ts';
import KindChoice from './KindChoice.vue';

const title = pluginName(patch.value, {});
const name = slugOf(title);
const identity = shallowRef(title);

function cFiles(): Folder {
  const { source, header } = exportC(patch.value, name);
  return new Map([
    [`${name}.c`, source],
    [`${name}.h`, header],
  ]);
}

const KINDS = {
  plugin: {
    title: 'CLAP, VST3 and LV2, for your DAW',
    about:
      'A folder that GitHub builds for Windows, macOS and Linux, so you need no compiler. Its README has the three steps.',
    write: () => exportPluginProject(patch.value, { identity: identity.value.trim() || title }),
  },
  c: {
    title: 'C, for your own program',
    about: 'The whole instrument as one C file and its header, which depend on nothing.',
    write: cFiles,
  },
};

const emit = defineEmits<{ close: [] }>();

const jobs = useJobs();
const chosen = shallowRef<keyof typeof KINDS>('plugin');

async function exportChosen(): Promise<void> {
  // Lets the page show that it is busy.
  await new Promise((resolve) => setTimeout(resolve, 50));
  download(`${name}-${chosen.value}.zip`, zipFolder(KINDS[chosen.value].write(), name), 'application/zip');
  emit('close');
}
</script>

<template>
  <DialogForm
    title="Export a plug-in"
    :trouble="jobs.trouble.value"
    @submit="jobs.attempt(exportChosen)"
    @close="emit('close')"
  >
    <KindChoice v-model="chosen" :kinds="KINDS" />
    <template v-if="chosen === 'plugin'">
      <label>Songs know it as <input v-model="identity" class="ui-field" type="text" /></label>
      <p class="ui-hint">
        Keep this the same when you export an edited patch, and your songs will open with the new version.
      </p>
    </template>
    <template #actions><JobActions :jobs action="Export" /></template>
  </DialogForm>
</template>
