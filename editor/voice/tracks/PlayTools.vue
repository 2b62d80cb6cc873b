<script setup lang="ts">
import { KeyboardMusic, Snowflake } from '@lucide/vue';
import { computed } from 'vue';
import { isKeyed, unwireKeyboard, wireKeyboard } from '../../../patches/voice/player-edits.ts';
import { scopeOf } from '../../../patches/edit/drafts.ts';
import PlayerKnob from './PlayerKnob.vue';
import { editPlayer, shown } from './shown-player.ts';
import { canMove, isFrozen, toggleFreeze } from './transport.ts';

const keyed = computed<boolean>(() => shown.value !== undefined && isKeyed(shown.value.graph, shown.value.id));

function toggleKeyboard(): void {
  if (keyed.value) editPlayer('Unwire keyboard', (graph, id, patch) => unwireKeyboard(graph, patch, id));
  else editPlayer('Wire keyboard', (graph, id, patch) => wireKeyboard(graph, scopeOf(patch), id));
}
</script>

<template>
  <PlayerKnob name="speed" label="Speed" />
  <PlayerKnob name="transpose" label="Transpose" />
  <PlayerKnob name="shift" label="Formant shift" />
  <PlayerKnob name="intonation" label="Intonation" />
  <div class="buttons">
    <button type="button" class="ui-button" :aria-pressed="isFrozen" :disabled="!canMove" @click="toggleFreeze">
      <Snowflake :size="14" aria-hidden="true" /> Freeze
    </button>
    <button
      type="button"
      class="ui-button"
      title="Each key starts the recording at its own pitch"
      :aria-pressed="keyed"
      @click="toggleKeyboard"
    >
      <KeyboardMusic :size="14" aria-hidden="true" /> From keys
    </button>
  </div>
</template>
