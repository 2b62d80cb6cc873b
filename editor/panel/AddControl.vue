<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed, shallowRef, watchEffect } from 'vue';
import { hasPadInlets } from '../../patches/edit/vowel-pad.ts';
import { type PanelControl } from '../../patches/format/patch.ts';
import { listTargets, targetsOf } from '../../patches/panel/targets.ts';
import { history, patch } from '../state/document.ts';

const KINDS = { knob: 'Knob', switch: 'Switch', xy: 'XY pad', vowels: 'Vowel pad', lyrics: 'Lyrics' };

const kind = shallowRef<PanelControl['kind']>('knob');
const [first, second] = [shallowRef(''), shallowRef('')];

const offers = computed<string[]>(() => {
  if (kind.value === 'lyrics') return [...patch.value.nodes].flatMap(([id, { type }]) => (type === 'lyrics' ? id : []));
  if (kind.value === 'vowels')
    return [...patch.value.nodes].flatMap(([id, node]) => (hasPadInlets(patch.value, node) ? id : []));
  const targets = listTargets(patch.value).filter((target) => target.kind === 'knob' || kind.value === 'switch');
  return targets.map(({ node, name }) => `${node}.${name}`);
});

function suggest(besides?: string): string {
  const taken = patch.value.panel.flatMap(targetsOf);
  return offers.value.find((each) => each !== besides && !taken.includes(each)) ?? offers.value[0] ?? '';
}

watchEffect(() => {
  if (!offers.value.includes(first.value)) first.value = suggest();
  if (!offers.value.includes(second.value)) second.value = suggest(first.value);
});

function chosen(): PanelControl {
  if (kind.value === 'vowels' || kind.value === 'lyrics') return { kind: kind.value, node: first.value };
  return kind.value === 'xy'
    ? { kind: 'xy', x: first.value, y: second.value }
    : { kind: kind.value, target: first.value };
}

function add(): void {
  history.edit('Add control', ({ panel }) => panel.push(chosen()));
  first.value = second.value = '';
}
</script>

<template>
  <form class="add-control" @submit.prevent="add">
    <select v-model="kind" class="ui-field" aria-label="Kind of control">
      <option v-for="(title, each) in KINDS" :key="each" :value="each">{{ title }}</option>
    </select>
    <p v-if="offers.length === 0" class="ui-hint">Nothing at the top level of the patch can take one.</p>
    <template v-else>
      <label>
        {{ kind === 'xy' ? 'Across' : 'For' }}
        <select v-model="first" class="ui-field">
          <option v-for="each in offers" :key="each" :value="each">{{ each }}</option>
        </select>
      </label>
      <label v-if="kind === 'xy'">
        Up
        <select v-model="second" class="ui-field">
          <option v-for="each in offers" :key="each" :value="each">{{ each }}</option>
        </select>
      </label>
      <button class="ui-button"><Plus :size="14" aria-hidden="true" /> Add control</button>
    </template>
  </form>
</template>

<style scoped>
.add-control,
label {
  display: flex;
  align-items: center;
  gap: 8px;
}

.add-control {
  flex-wrap: wrap;
}

select {
  width: auto;
  max-width: 240px;
}
</style>
