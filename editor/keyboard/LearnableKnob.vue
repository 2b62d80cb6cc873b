<script setup lang="ts">
import { computed } from 'vue';
import { type Inlet } from '../../nodes/definition/inlets.ts';
import { type Port, type Setting } from '../../patches/format/patch.ts';
import { patch } from '../state/document.ts';
import { setKnob } from '../state/edits.ts';
import KnobField from '../ui/controls/KnobField.vue';
import ListField from '../ui/controls/ListField.vue';
import { isLearning, knobToLearn, nameAtLevel } from './midi-learn.ts';

/** The knob of an inlet in the graph on show. It edits the patch, and can learn a MIDI controller. */
const props = defineProps<{ port: Port; inlet: Inlet; value: Setting; label: string }>();

const name = computed<string>(() => nameAtLevel(props.port));
// Not in the template, or every knob would be rendered again at every edit.
const controller = computed<number | undefined>(() => patch.value.controllers.get(name.value));
const learning = computed<'offered' | 'chosen' | undefined>(() => {
  if (!isLearning.value) return undefined;
  return knobToLearn.value && nameAtLevel(knobToLearn.value) === name.value ? 'chosen' : 'offered';
});
</script>

<template>
  <ListField
    v-if="typeof value === 'object'"
    v-bind="{ inlet, label }"
    :values="value"
    @change="setKnob(port.node, port.port, $event)"
  />
  <KnobField
    v-else
    v-bind="{ inlet, value, label, learning }"
    :controller
    @change="(to, gesture) => setKnob(port.node, port.port, to, gesture)"
    @list="setKnob(port.node, port.port, $event)"
    @reset="setKnob(port.node, port.port, undefined)"
    @learn="knobToLearn = port"
  />
</template>
