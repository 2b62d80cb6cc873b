<script setup lang="ts">
import { type PanelControl } from '../../patches/format/patch.ts';
import { type KnobTarget, travelOf } from '../../patches/panel/targets.ts';
import KnobField from '../controls/KnobField.vue';
import { setKnob } from '../store/edits.ts';

defineProps<{ target: KnobTarget; label: string; control?: PanelControl }>();
</script>

<template>
  <KnobField
    :inlet="travelOf(target.inlet, control)"
    :value="target.value"
    :label="label"
    :port="{ node: target.node, port: target.name }"
    @change="(value, gesture) => setKnob(target.node, target.name, value, gesture)"
    @reset="setKnob(target.node, target.name, undefined)"
  />
</template>
