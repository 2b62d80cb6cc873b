<script setup lang="ts">
import { FileAudio, Headphones, Mic, X } from '@lucide/vue';
import { computed } from 'vue';
import { isPlaying } from '../../sound/session.ts';
import IconButton from '../../ui/IconButton.vue';
import AudioFileButton from '../audio/AudioFileButton.vue';
import InputLevel from '../audio/InputLevel.vue';
import '../audio/strip.css';
import { useInputSource } from './source.ts';

const { source, feed, reading, refusal, choose } = useInputSource();
const isMicrophone = computed<boolean>(() => source.value === 'microphone');

const status = computed<string>(() => {
  if (reading.value) return `Reading “${reading.value}”…`;
  if (!source.value) return 'This patch listens. Give it something to hear.';
  if (source.value !== 'microphone') return `${isPlaying.value ? 'Looping' : 'Play will loop'} “${source.value.name}”`;
  if (!isPlaying.value) return 'Play will open the microphone.';
  return feed.value ? 'Listening' : 'Waiting for the microphone…';
});
</script>

<template>
  <section class="voice-strip strip-row" aria-label="Input source">
    <h2 class="ui-heading">Input</h2>
    <button
      type="button"
      class="ui-button"
      :aria-pressed="isMicrophone"
      @click="choose(isMicrophone ? undefined : 'microphone')"
    >
      <Mic :size="14" aria-hidden="true" /> Microphone
    </button>
    <AudioFileButton @choose="choose"><FileAudio :size="14" aria-hidden="true" /> Loop a file</AudioFileButton>
    <InputLevel :source="feed?.node" />
    <IconButton v-if="source" :icon="X" label="Disconnect the input" @click="choose()" />
    <p v-if="refusal" class="ui-hint refusal" role="alert">{{ refusal }}</p>
    <p v-else class="ui-hint" role="status">{{ status }}</p>
    <p v-if="!refusal && (!source || isMicrophone)" class="ui-hint warning">
      <Headphones :size="14" aria-hidden="true" /> Use headphones: speakers feed back into a microphone.
    </p>
  </section>
</template>

<style scoped>
.warning {
  display: flex;
  align-items: center;
  gap: 6px;
  margin-left: auto;
  color: var(--warning);
}
</style>
