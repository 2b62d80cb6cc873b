<script setup lang="ts">
import { computed } from 'vue';
import { portsOf } from '../../../patches/catalog/ports.ts';
import { setKnob } from '../../../patches/edit/nodes.ts';
import { numberSet } from '../../../patches/format/patch.ts';
import { patch } from '../../state/document.ts';
import KnobField from '../../ui/controls/KnobField.vue';
import { editPlayer, isWired, shown } from './shown-player.ts';

const props = defineProps<{ name: string; label: string }>();

const inlet = computed(() => shown.value && portsOf(patch.value, shown.value.node)?.inlets.get(props.name));
const value = computed<number | undefined>(() => {
  const node = shown.value?.node;
  return numberSet(node, props.name) ?? numberSet(node, inlet.value?.follows ?? '');
});

function turn(to?: number, gesture?: object): void {
  editPlayer(`Set ${props.name}`, (graph, id) => setKnob(graph, id, props.name, to), gesture);
}
</script>

<template>
  <p v-if="isWired(name)" class="ui-hint">{{ label }} is wired.</p>
  <KnobField
    v-else-if="inlet"
    :inlet="inlet"
    :label="label"
    :value="value ?? inlet.initial"
    @change="turn"
    @reset="turn()"
  />
</template>
