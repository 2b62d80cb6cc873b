<script setup lang="ts">
import { Pause, StepForward } from '@lucide/vue';
import { TEMPOS, USUAL_TEMPO } from '../../engine/signal/transport.ts';
import { history, patch } from '../state/document.ts';
import CommitField from '../ui/controls/CommitField.vue';
import { readNumber } from '../ui/controls/text-parsers.ts';
import IconButton from '../ui/IconButton.vue';
import { clockTempo, isRolling, toggleTransport } from './transport.ts';

const readTempo = readNumber.bind(undefined, { kind: 'number', initial: USUAL_TEMPO, ...TEMPOS });
const setTempo = (tempo: number): void => history.commit('Set tempo', { ...patch.value, tempo });
</script>

<template>
  <div class="tempo" role="group" aria-label="Transport">
    <IconButton
      :icon="isRolling ? Pause : StepForward"
      :label="isRolling ? 'Halt the transport' : 'Start the transport from the top'"
      @click="toggleTransport"
    />
    <span v-if="clockTempo" title="Following a MIDI clock">{{ clockTempo }} bpm, MIDI</span>
    <template v-else>
      <CommitField
        aria-label="Tempo"
        inputmode="decimal"
        :text="String(patch.tempo ?? USUAL_TEMPO)"
        :read="readTempo"
        @commit="setTempo"
      />
      bpm
    </template>
  </div>
</template>

<style scoped>
.tempo {
  display: flex;
  align-items: center;
  gap: 4px;
  margin-right: 4px;
  white-space: nowrap;
}

.tempo :deep(input) {
  width: 44px;
  height: 22px;
  min-height: 0;
  padding: 0 4px;
  text-align: right;
}
</style>
