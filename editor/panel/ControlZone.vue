<script setup lang="ts">
// The panel's controls of some kinds, in their order.
import { computed, nextTick, useTemplateRef } from 'vue';
import { type PanelControl } from '../../patches/format/patch.ts';
import { history, patch } from '../state/document.ts';
import ControlTools from './ControlTools.vue';
import PanelItem from './PanelItem.vue';

const { kinds } = defineProps<{ kinds: readonly PanelControl['kind'][]; isEditing: boolean }>();

const zone = useTemplateRef('zone');
const places = computed<number[]>(() =>
  patch.value.panel.flatMap(({ kind }, index) => (kinds.includes(kind) ? index : [])),
);

/** The focus goes with the control, so that one key can carry it a long way. */
async function swap(index: number, other: number): Promise<void> {
  const { panel } = patch.value;
  history.commit('Move control', { ...patch.value, panel: panel.with(index, panel[other]).with(other, panel[index]) });
  await nextTick();
  const moved = zone.value?.children[places.value.indexOf(other)];
  const onward = moved?.querySelector<HTMLElement>(`[data-move=${other < index ? 'earlier' : 'later'}]:enabled`);
  (onward ?? moved?.querySelector<HTMLElement>('[data-move]:enabled'))?.focus();
}
</script>

<template>
  <div v-if="places.length > 0" ref="zone" class="zone">
    <div v-for="(index, order) in places" :key="index" class="control" :class="{ editing: isEditing }">
      <PanelItem :control="patch.panel[index]" />
      <ControlTools
        v-if="isEditing"
        :control="patch.panel[index]"
        :index="index"
        :earlier="places[order - 1]"
        :later="places[order + 1]"
        @swap="swap(index, $event)"
      />
    </div>
  </div>
</template>

<style scoped>
.control {
  min-width: 0;
}

.editing {
  padding: 6px;
  border: 1px dashed var(--cable);
  border-radius: 10px;
}
</style>
