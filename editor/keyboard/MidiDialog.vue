<script setup lang="ts">
import { X } from '@lucide/vue';
import { useTemplateRef } from 'vue';
import { patch } from '../state/document.ts';
import FieldRow from '../ui/FieldRow.vue';
import IconButton from '../ui/IconButton.vue';
import ModalDialog from '../ui/ModalDialog.vue';
import TitledSection from '../ui/TitledSection.vue';
import { usesMpe } from './channels.ts';
import { forgetController } from './controllers.ts';
import { openMidiFile, toggleChannel } from './midi-files.ts';
import { isLearning } from './midi-learn.ts';
import { midiFile } from './sequence.ts';
import { chosenDevice, connectMidi, devices, MIDI_ADVICE, midiState } from './web-midi.ts';

const emit = defineEmits<{ close: [] }>();
const chooser = useTemplateRef('chooser');

function openChosen(): void {
  const file = chooser.value?.files?.[0];
  if (file) void openMidiFile(file);
  emit('close');
}

function startLearning(): void {
  isLearning.value = true;
  emit('close');
}

void connectMidi();
</script>

<template>
  <ModalDialog title="MIDI" @close="emit('close')">
    <div class="body">
      <TitledSection title="Devices">
        <p v-if="devices.length === 0" role="status">{{ MIDI_ADVICE[midiState] }}</p>
        <div v-if="midiState.startsWith('denied') || midiState === 'failed'" class="buttons">
          <button type="button" class="ui-button" @click="connectMidi">Try again</button>
        </div>
        <template v-if="midiState === 'ready'">
          <FieldRow v-slot="field" label="Listen to">
            <select v-bind="field" v-model="chosenDevice" class="ui-field">
              <option value="">All devices</option>
              <option v-for="name in devices" :key="name" :value="name">{{ name }}</option>
              <option v-if="chosenDevice && !devices.includes(chosenDevice)" :value="chosenDevice">
                {{ chosenDevice }} (unplugged)
              </option>
            </select>
          </FieldRow>
          <FieldRow
            v-slot="field"
            label="MPE"
            help="Each note has its own bend, over 48 semitones, its own pressure and its own slide."
          >
            <input v-bind="field" v-model="usesMpe" type="checkbox" />
          </FieldRow>
        </template>
      </TitledSection>
      <TitledSection title="Learnt controllers">
        <ul v-if="patch.controllers.size > 0">
          <li v-for="[knob, controller] in patch.controllers" :key="knob">
            <b>CC {{ controller }}</b> <span>{{ knob.replaceAll('.', ' › ') }}</span>
            <IconButton :icon="X" :label="`Forget the controller of ${knob}`" @click="forgetController(knob)" />
          </li>
        </ul>
        <p v-else class="ui-hint">Any knob can follow a controller. The patch remembers which.</p>
        <div class="buttons">
          <button type="button" class="ui-button" :disabled="midiState !== 'ready'" @click="startLearning">
            Learn controllers
          </button>
        </div>
      </TitledSection>
      <TitledSection title="Files">
        <p class="ui-hint">This patch can play a Standard MIDI File. You can also drop one on the page.</p>
        <fieldset v-if="midiFile && midiFile.channels.length > 1">
          <legend>Channels that play. A song’s drums are left out at first.</legend>
          <label v-for="channel in midiFile.channels" :key="channel">
            <input
              type="checkbox"
              :checked="!midiFile.leftOut.includes(channel)"
              :disabled="midiFile.channels.every((each) => midiFile?.leftOut.includes(each) === (each !== channel))"
              @change="toggleChannel(channel)"
            />
            {{ channel }}
          </label>
        </fieldset>
        <div class="buttons">
          <button type="button" class="ui-button" @click="chooser?.click()">Open a MIDI file</button>
        </div>
        <input ref="chooser" type="file" accept=".mid,.midi,.smf,audio/midi" hidden @change="openChosen" />
      </TitledSection>
    </div>
  </ModalDialog>
</template>

<style scoped>
.body {
  width: min(420px, 100vw - 34px);
  max-height: 75dvh;
  padding-inline: 6px;
  overflow-y: auto;
}

fieldset {
  display: flex;
  flex-wrap: wrap;
  gap: 4px 14px;
  margin: 0;
  padding: 0;
  border: 0;
}

legend {
  padding: 0 0 4px;
}

ul {
  margin: 0;
  padding: 0;
}

li {
  display: grid;
  grid-template-columns: 80px 1fr auto;
  gap: 6px;
  align-items: center;
  overflow-wrap: anywhere;
}

input[type='checkbox'] {
  justify-self: start;
  margin: 0;
  accent-color: var(--accent);
}
</style>
