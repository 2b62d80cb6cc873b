<script setup lang="ts">
import { USUAL_TEMPO } from '../../engine/signal/transport.ts';
import { history, patch } from '../state/document.ts';
import ModalDialog from '../ui/ModalDialog.vue';
import { setDemo, toggleDemoRecording } from './demo-recording.ts';
import { quantized, stepSeconds } from './piano-roll.ts';
import PianoRoll from './PianoRoll.vue';
import { running, toggleSequence } from './sequence.ts';
import TransportTools from './TransportTools.vue';

const emit = defineEmits<{ close: [] }>();

function record(): void {
  toggleDemoRecording();
  emit('close');
}

const quantize = (): void =>
  setDemo('Quantize demo', quantized(patch.value.demo, stepSeconds(patch.value.tempo ?? USUAL_TEMPO)));
</script>

<template>
  <ModalDialog title="The patch’s demo" @close="$emit('close')">
    <div class="demo">
      <div class="tools">
        <button type="button" class="ui-button primary" @click="record">Record from the keys</button>
        <button type="button" class="ui-button" :disabled="!patch.demo.length" @click="toggleSequence('demo')">
          {{ running === 'demo' ? 'Halt' : 'Hear it' }}
        </button>
        <button type="button" class="ui-button" :disabled="!patch.demo.length" @click="quantize">Quantize</button>
        <button type="button" class="ui-button" :disabled="!patch.demo.length" @click="setDemo('Clear demo', [])">
          Clear
        </button>
        <button type="button" class="ui-button" @click="history.undo()">Undo</button>
        <TransportTools class="last" />
      </div>
      <PianoRoll />
      <p class="ui-hint">
        Click to add a note, and double-click to remove it. Drag it, or its end; Alt leaves the grid. Arrows move the
        chosen note, and with Shift they change its length and velocity.
      </p>
    </div>
  </ModalDialog>
</template>

<style scoped>
.demo {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 10px;
  width: min(860px, 100vw - 34px);
  padding: 14px 20px 16px;
}

.tools {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
}

.last {
  margin-left: auto;
}

p {
  margin: 0;
}
</style>
