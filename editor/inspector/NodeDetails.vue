<script setup lang="ts">
import { computed } from 'vue';
import { findType } from '../../patches/catalog/catalog.ts';
import { optionValues, portsOf } from '../../patches/catalog/ports.ts';
import { isPortNode } from '../../patches/edit/naming.ts';
import { hasPadInlets } from '../../patches/edit/vowel-pad.ts';
import { numberSet, type PatchNode } from '../../patches/format/patch.ts';
import { renameNode, setLabel, setOption } from '../state/edits.ts';
import { problems } from '../state/problems.ts';
import { level } from '../state/selection.ts';
import CommitField from '../ui/controls/CommitField.vue';
import { readText } from '../ui/controls/text-parsers.ts';
import { familyStyle } from '../ui/families.ts';
import FieldRow from '../ui/FieldRow.vue';
import TitledSection from '../ui/TitledSection.vue';
import InletRow from './InletRow.vue';
import LyricsSection from './LyricsSection.vue';
import NodeHelp from './NodeHelp.vue';
import OptionField from './OptionField.vue';
import OutletChoice from './OutletChoice.vue';
import SoundSection from './SoundSection.vue';
import VowelSection from './VowelSection.vue';

const props = defineProps<{ id: string; node: PatchNode }>();

const type = computed(() => findType(level.value.scope, props.node.type));
const ports = computed(() => portsOf(level.value.scope, props.node));
const values = computed(() => (type.value ? optionValues(type.value, props.node) : {}));
const options = computed(() =>
  [...(type.value?.options ?? [])].filter(([, option]) => !(option.kind === 'text' && option.opaque)),
);
const ownProblems = computed(() =>
  problems.value.filter(({ subpatch, node }) => node === props.id && subpatch === level.value.type?.type),
);

const readout = computed<string | undefined>(() => {
  if (type.value?.kind !== 'primitive' || !ports.value || ports.value.error) return undefined;
  const knobs = [...ports.value.inlets].map(([name, { initial }]) => [name, numberSet(props.node, name) ?? initial]);
  return type.value.definition.readout?.(Object.fromEntries(knobs), values.value);
});
</script>

<template>
  <div :style="familyStyle(type?.family)">
    <NodeHelp v-if="type" :id="id" :type="type" />
    <TitledSection v-else
      ><h2>{{ node.type }}</h2></TitledSection
    >
    <TitledSection v-if="ownProblems.length > 0">
      <p v-for="{ message } in ownProblems" :key="message" class="ui-hint refusal">{{ message }}</p>
    </TitledSection>
    <VowelSection v-if="hasPadInlets(level.scope, node)" :node="id" />
    <SoundSection v-if="type?.kind === 'primitive' && type.definition.picture === 'sound'" :node="id" />
    <LyricsSection v-if="node.type === 'lyrics' && type?.kind === 'primitive'" :node="id" />
    <TitledSection v-else-if="options.length > 0 || readout" title="Options">
      <OptionField
        v-for="[name, option] in options"
        :key="name"
        :name="name"
        :option="option"
        :value="values[name]"
        :siblings="values"
        :unfit="node.options.has(name) && node.options.get(name) !== values[name]"
        @change="(value, gesture) => setOption(id, name, value, gesture)"
      />
      <p v-if="readout">{{ readout }}</p>
    </TitledSection>
    <TitledSection v-if="ports?.inlets.size" title="Inlets">
      <InletRow
        v-for="[name, inlet] in ports.inlets"
        :key="name"
        :node="id"
        :name="name"
        :inlet="inlet"
        :value="node.set.get(name)"
      />
    </TitledSection>
    <OutletChoice v-if="ports && ports.outlets.length > 1" :node="id" :outlets="ports.outlets" />
    <TitledSection>
      <FieldRow v-if="isPortNode(node)" v-slot="field" label="Port name" help="What it is called outside the subpatch.">
        <CommitField v-bind="field" :text="id" :read="readText" @commit="renameNode(id, $event)" />
      </FieldRow>
      <FieldRow v-else v-slot="field" label="Label">
        <CommitField
          v-bind="field"
          :placeholder="type?.title"
          :text="node.label ?? ''"
          :read="readText"
          @commit="setLabel(id, $event)"
        />
      </FieldRow>
    </TitledSection>
  </div>
</template>
