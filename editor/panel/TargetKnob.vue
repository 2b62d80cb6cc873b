<script setup lang="ts">
import { type PanelControl } from '../../patches/format/patch.ts';
import { type KnobTarget, travelOf } from '../../patches/panel/targets.ts';
import LearnableKnob from '../keyboard/LearnableKnob.vue';

defineProps<{ target: KnobTarget; label: string; control?: PanelControl }>();
</script>

<template>
  <LearnableKnob
    :inlet="travelOf(target.inlet, control)"
    :value="target.value"
    :label="label"
    :port="{ node: target.node, port: target.name }"
  />
</template>
