<script setup lang="ts">
import { FileAudio, Mic, RotateCcw, Square } from '@lucide/vue';
import { computed, nextTick, onBeforeUnmount, shallowRef, useTemplateRef, watch } from 'vue';
import { stop } from '../sound/session.ts';
import ModalDialog from '../ui/ModalDialog.vue';
import AudioFileButton from './audio/AudioFileButton.vue';
import InputLevel from './audio/InputLevel.vue';
import { purpose } from './audio/purpose.ts';
import { MicrophoneRecorder } from './audio/recorder.ts';
import {
  analyseInput,
  cancelAnalysis,
  FORMANT_COUNTS,
  formantCount,
  importRecording,
  lastInput,
  refusal,
  work,
} from './importing.ts';

const RECORDING_NAME = 'My voice';

const body = useTemplateRef('body');
const recorder = shallowRef<MicrophoneRecorder>();
const isAsking = shallowRef(false);
const step = computed(() => (work.value ? 'analysing' : recorder.value ? 'recording' : 'choosing'));
let isOpen = true;

async function record(): Promise<void> {
  if (isAsking.value) return;
  isAsking.value = true;
  refusal.value = undefined;
  try {
    const started = await MicrophoneRecorder.start();
    if (!isOpen || work.value) return void started.finish();
    // Or the microphone would hear the patch.
    stop();
    recorder.value = started;
  } catch (error) {
    if (isOpen) refusal.value = (error as Error).message;
  } finally {
    isAsking.value = false;
  }
}

/** What was heard can still be analysed later, however the recording ends. */
function endRecording(): void {
  const source = recorder.value?.finish();
  recorder.value = undefined;
  if (source) lastInput.value = { name: RECORDING_NAME, source };
}

function analyseRecording(): void {
  const source = recorder.value?.finish();
  recorder.value = undefined;
  if (source) void analyseInput({ name: RECORDING_NAME, source });
}

watch(
  () => recorder.value?.hasEnded.value,
  (hasEnded) => hasEnded && analyseRecording(),
);
watch(step, async (now) => {
  if (now === 'analysing') endRecording();
  await nextTick();
  body.value?.querySelector('button')?.focus();
});
onBeforeUnmount(() => {
  isOpen = false;
  endRecording();
  cancelAnalysis();
  refusal.value = undefined;
});
</script>

<template>
  <ModalDialog
    :title="purpose === 'blend' ? 'A second recording' : 'From a voice to a patch'"
    @close="purpose = undefined"
  >
    <div ref="body" class="ui-dialog-body">
      <template v-if="work">
        <p role="status">Analysing “{{ work.name }}”…</p>
        <div class="row">
          <progress :value="work.fraction" aria-label="Analysis" />
          <button type="button" class="ui-button" @click="cancelAnalysis">Cancel</button>
        </div>
      </template>

      <template v-else-if="recorder">
        <p role="status">Recording. Say a sentence, or hold a, e, i, o and u for a second each.</p>
        <div class="row">
          <span class="clock" role="timer">{{ recorder.seconds.value.toFixed(1) }} s</span>
          <InputLevel class="level" :source="recorder.source" />
          <button type="button" class="ui-button primary" @click="analyseRecording">
            <Square :size="12" fill="currentColor" aria-hidden="true" /> Finish
          </button>
          <button type="button" class="ui-button" @click="endRecording">Cancel</button>
        </div>
      </template>

      <template v-else>
        <p v-if="purpose === 'blend'">Its syllables are laid on those of the first, to morph to or to cross with.</p>
        <p v-else>Sideband follows the pitch and formants of one voice, and builds a patch that says it again.</p>
        <div class="ways">
          <button type="button" class="ui-button" @click="record">
            <Mic :size="22" :stroke-width="1.5" aria-hidden="true" />
            {{ isAsking ? 'Waiting for the microphone…' : 'Record' }}
          </button>
          <AudioFileButton @choose="importRecording">
            <FileAudio :size="22" :stroke-width="1.5" aria-hidden="true" /> Choose a file
          </AudioFileButton>
        </div>
        <p v-if="refusal" class="refused" role="alert">{{ refusal }}</p>
        <label v-if="purpose === 'patch'" class="row">
          Formants
          <select v-model="formantCount" class="ui-field">
            <option v-for="count in FORMANT_COUNTS" :key="count" :value="count">{{ count }}</option>
          </select>
          <span class="ui-hint">Five suit speech. Fewer sound more like a machine.</span>
        </label>
        <button v-if="lastInput" type="button" class="ui-button again" @click="analyseInput(lastInput)">
          <RotateCcw :size="14" aria-hidden="true" /> <span>Analyse “{{ lastInput.name }}” again</span>
        </button>
        <p class="ui-hint">Or drop a recording anywhere on the page. Nothing is uploaded.</p>
      </template>
    </div>
  </ModalDialog>
</template>

<style scoped>
.row,
.ways {
  display: flex;
  align-items: center;
  gap: 10px;
}

.ways .ui-button {
  flex: 1;
  flex-direction: column;
  height: 84px;
}

.ways svg {
  color: var(--accent);
}

.refused {
  padding-left: 10px;
  border-left: 2px solid;
  color: var(--danger);
}

select {
  flex: none;
  width: 56px;
}

progress,
.level {
  flex: 1;
  accent-color: var(--accent);
}

.clock {
  min-width: 48px;
  color: var(--danger);
  font-weight: 600;
}

.again span {
  overflow: hidden;
  text-overflow: ellipsis;
}
</style>
