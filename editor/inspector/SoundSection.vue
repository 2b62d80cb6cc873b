<script setup lang="ts">
import { pickFile } from '../files/pick-file.ts';
import { reportFailure } from '../ui/failures.ts';
import TitledSection from '../ui/TitledSection.vue';

const { node } = defineProps<{ node: string }>();

function load(file: File): void {
  import('../files/sound-files.ts').then(
    ({ putSoundFile }) => putSoundFile(file, node),
    (error: unknown) => reportFailure('The tools for sounds could not be loaded', error),
  );
}
</script>

<template>
  <TitledSection title="Sound">
    <p>
      <button type="button" class="ui-button" @click="pickFile('audio/*,.flac,.aif,.aiff,.opus', load)">
        Choose a file…
      </button>
    </p>
    <p class="ui-hint">Or drop one on the node: WAV, AIFF, FLAC, MP3 or Ogg. It is kept in the patch.</p>
  </TitledSection>
</template>
