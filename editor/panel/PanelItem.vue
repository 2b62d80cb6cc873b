<script setup lang="ts">
import { computed, defineAsyncComponent } from 'vue';
import { type PanelControl } from '../../patches/format/patch.ts';
import { findTarget, labelOf, targetsOf } from '../../patches/panel/targets.ts';
import { patch } from '../state/document.ts';
import PanelSwitch from './PanelSwitch.vue';
import TargetKnob from './TargetKnob.vue';
import VowelPad from './VowelPad.vue';
import XyPad from './XyPad.vue';

const LyricsBox = defineAsyncComponent(() => import('./LyricsBox.vue'));

const { control } = defineProps<{ control: PanelControl }>();

const label = computed<string>(() => labelOf(patch.value, control));
const targets = computed(() => targetsOf(control).map((name) => findTarget(patch.value, name)));
/** Empty unless every target is a knob that can be turned. */
const knobs = computed(() => (targets.value.every((each) => each?.kind === 'knob') ? targets.value : []));
</script>

<template>
  <PanelSwitch v-if="control.kind === 'switch' && targets[0]" :label="label" :target="targets[0]" />
  <div v-else-if="control.kind === 'lyrics' && patch.nodes.get(control.node)?.type === 'lyrics'" class="titled">
    <span class="ui-heading" aria-hidden="true">{{ label }}</span>
    <LyricsBox :key="control.node" :label="label" :node="control.node" />
  </div>
  <p v-else-if="knobs.length === 0 || control.kind === 'lyrics'" class="ui-hint lost">
    <b>{{ label }}</b> Its knob is gone, or a cable replaces it.
  </p>
  <TargetKnob v-else-if="control.kind === 'knob'" rotary :label="label" :target="knobs[0]" :control="control" />
  <div v-else class="titled">
    <span class="ui-heading" aria-hidden="true">{{ label }}</span>
    <VowelPad v-if="control.kind === 'vowels'" :label="label" :node="control.node" />
    <XyPad v-else :label="label" :x="knobs[0]" :y="knobs[1]" />
  </div>
</template>

<style scoped>
.titled {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  gap: 6px;
  height: var(--pad-height);
}

.lost {
  display: grid;
  align-content: center;
  min-height: 112px;
  padding: 6px;
  border: 1px dashed var(--warning);
  border-radius: 10px;
  font-size: 11px;
  text-align: center;
}
</style>
