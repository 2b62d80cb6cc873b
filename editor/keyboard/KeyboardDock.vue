<script setup lang="ts">
import { ChevronLeft, ChevronRight, Music, OctagonX, Pencil } from '@lucide/vue';
import { computed, defineAsyncComponent, onUnmounted, shallowRef, watch } from 'vue';
import { isPlayable } from '../../patches/panel/playable.ts';
import { registerFileKind } from '../files/file-kinds.ts';
import { openings, patch } from '../state/document.ts';
import { levelPath } from '../state/selection.ts';
import CommandButton from '../ui/CommandButton.vue';
import { registerCommands } from '../ui/commands.ts';
import { formatKey } from '../ui/controls/quantity.ts';
import IconButton from '../ui/IconButton.vue';
import { homeKey, listenToComputerKeys, octave, OCTAVES, shiftOctave } from './computer-keys.ts';
import { take, toggleDemoRecording } from './demo-recording.ts';
import FileTransport from './FileTransport.vue';
import { MIDI_FILES } from './midi-files.ts';
import { isLearning, knobToLearn } from './midi-learn.ts';
import ModWheel from './ModWheel.vue';
import { followPlayer, needsClick, panic } from './notes.ts';
import PianoKeys from './PianoKeys.vue';
import { followSequence, midiFile, running, toggleSequence } from './sequence.ts';
import { followsTransport, followTransport } from './transport.ts';
import TransportTools from './TransportTools.vue';
import { connectMidi, devices, followMidiDevices, MIDI_ADVICE, midiState } from './web-midi.ts';

const DemoDialog = defineAsyncComponent(() => import('./DemoDialog.vue'));
const MidiDialog = defineAsyncComponent(() => import('./MidiDialog.vue'));

const showsDemo = shallowRef(false);
const showsMidi = shallowRef(false);
const lifetime = new AbortController();

const isDeaf = computed<boolean>(() => patch.value.nodes.size > 0 && !isPlayable(patch.value));

const advice = computed<string | undefined>(() => {
  if (isLearning.value && devices.value.length === 0) return MIDI_ADVICE[midiState.value];
  if (isLearning.value)
    return knobToLearn.value
      ? `Now move a controller for ${knobToLearn.value.port}.`
      : 'Touch a knob, then move a controller.';
  if (take.value) return 'Play. The demo starts with your first note.';
  if (needsClick.value) return 'The browser allows sound only after a click or a tap on the page.';
  return isDeaf.value ? 'This patch has no Note node, so the keys do nothing.' : undefined;
});

function finishTake(): void {
  toggleDemoRecording();
  showsDemo.value = true;
}

function endLearning(event: KeyboardEvent): void {
  if (event.key === 'Escape') isLearning.value = false;
}

watch([isLearning, levelPath, openings], () => (knobToLearn.value = undefined));
watch(openings, () => (take.value = undefined));
watch(isLearning, (isOn) => isOn && connectMidi());
addEventListener('keydown', endLearning, { signal: lifetime.signal });
listenToComputerKeys(lifetime.signal);
followPlayer();
followSequence();
followTransport();
followMidiDevices();
registerFileKind(MIDI_FILES);
onUnmounted(
  registerCommands([{ id: 'panic', title: 'Panic: end all notes', group: 'Sound', keys: ['Mod+.'], run: panic }]),
);
onUnmounted(() => lifetime.abort());
</script>

<template>
  <section class="keyboard" aria-label="Keyboard">
    <div class="tools">
      <div class="octave">
        <IconButton :icon="ChevronLeft" label="Octave down" :disabled="octave === 0" @click="shiftOctave(-1)" />
        <span title="The computer keyboard’s first note">{{ formatKey(homeKey) }}</span>
        <IconButton
          :icon="ChevronRight"
          label="Octave up"
          :disabled="octave === OCTAVES.at(-1)"
          @click="shiftOctave(1)"
        />
      </div>
      <TransportTools v-if="followsTransport" />
      <button v-if="take" type="button" class="tool" aria-pressed="true" @click="finishTake">Finish the take</button>
      <button
        v-else-if="patch.demo.length > 0"
        type="button"
        class="tool"
        title="The patch’s own phrase"
        :aria-pressed="running === 'demo'"
        @click="toggleSequence('demo')"
      >
        <Music :size="13" aria-hidden="true" /> Demo
      </button>
      <IconButton v-if="!take" :icon="Pencil" label="Write the patch’s phrase" @click="showsDemo = true" />
      <button
        type="button"
        class="tool"
        title="Give knobs to MIDI controllers"
        :aria-pressed="isLearning"
        @click="isLearning = !isLearning"
      >
        Learn
      </button>
      <button
        type="button"
        class="tool"
        :title="devices.join(', ') || 'Devices, controllers and files'"
        @click="showsMidi = true"
      >
        <span class="lamp" :class="{ lit: devices.length > 0 }" /> MIDI
      </button>
      <CommandButton command="panic" :icon="OctagonX" />
    </div>
    <FileTransport v-if="midiFile" class="transport" :file="midiFile" @choose-channels="showsMidi = true" />
    <div class="keys">
      <ModWheel />
      <PianoKeys :class="{ deaf: isDeaf }" />
      <div class="advice" aria-live="polite">
        <p v-if="advice">{{ advice }}</p>
      </div>
    </div>
    <DemoDialog v-if="showsDemo" @close="showsDemo = false" />
    <MidiDialog v-if="showsMidi" @close="showsMidi = false" />
  </section>
</template>

<style scoped>
.keyboard {
  position: relative;
  container-type: inline-size;
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}

.tools,
.octave,
.tool {
  display: flex;
  align-items: center;
}

.tools {
  flex: none;
  flex-wrap: wrap;
  gap: 2px;
  min-height: 32px;
  color: var(--text-muted);
  font-size: 12px;
}

.octave {
  margin-right: auto;
}

.tool {
  gap: 5px;
  height: 24px;
  padding: 0 8px;
  border: 0;
  border-radius: 4px;
  background: none;
  cursor: pointer;
}

.tool:hover {
  color: var(--text);
}

.tool[aria-pressed='true'] {
  background: var(--accent);
  color: var(--on-accent);
}

.lamp {
  width: 7px;
  height: 7px;
  border: 1px solid;
  border-radius: 50%;
}

.lit {
  border: 0;
  background: var(--accent);
}

.keys {
  position: relative;
  display: flex;
  flex: 1;
  gap: 6px;
  min-height: 0;
}

.deaf {
  opacity: 0.4;
}

.advice {
  position: absolute;
  inset: 4px 8px auto 38px;
  display: flex;
  justify-content: center;
  pointer-events: none;
}

.advice p {
  margin: 0;
  padding: 3px 9px;
  border: 1px solid var(--accent);
  border-radius: var(--radius);
  background: var(--surface-raised);
  font-size: 12px;
}

/* A wide keyboard is a low one, with room beside its tools and none under them. */
@container (min-width: 860px) {
  .transport {
    position: absolute;
    inset: 0 410px auto 110px;
    height: 32px;
  }
}

@media (pointer: coarse) {
  .tool {
    height: 32px;
  }
}
</style>
