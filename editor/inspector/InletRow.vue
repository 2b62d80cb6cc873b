<script setup lang="ts">
import { RotateCcw } from '@lucide/vue';
import { computed } from 'vue';
import { type Inlet } from '../../nodes/definition/inlets.ts';
import { INSIDE } from '../../patches/catalog/ports.ts';
import { formatPort, type Setting } from '../../patches/format/patch.ts';
import LearnableKnob from '../keyboard/LearnableKnob.vue';
import { setKnob } from '../state/edits.ts';
import { level } from '../state/selection.ts';
import KnobField from '../ui/controls/KnobField.vue';
import IconButton from '../ui/IconButton.vue';

const props = defineProps<{ node: string; name: string; inlet: Inlet; value: Setting | undefined }>();

/** What feeds the inlet, where no knob does. */
const feed = computed<string | undefined>(() => {
  const cables = level.value.graph.cables.filter(({ to }) => to.node === props.node && to.port === props.name);
  const { knob, follows } = props.inlet;
  if (cables.length > 0) return `← ${cables.map(({ from }) => formatPort(from)).join(' + ')}`;
  if (knob || props.value !== undefined) return undefined;
  return follows === INSIDE ? 'wired inside' : follows ? `follows ${follows}` : 'not wired';
});

const members = computed<readonly number[]>(() => (!feed.value && typeof props.value === 'object' ? props.value : []));

function setMember(member: number, value: number, gesture?: object): void {
  setKnob(props.node, props.name, members.value.with(member, value), gesture);
}

const reset = (): void => setKnob(props.node, props.name, undefined);
</script>

<template>
  <div>
    <div v-if="feed" class="row fed">
      <span class="name">{{ name }}</span> <span class="ui-hint">{{ feed }}</span>
    </div>
    <div v-else class="row">
      <LearnableKnob
        takes-list
        :inlet="inlet"
        :label="name"
        :port="{ node, port: name }"
        :value="value ?? inlet.initial"
      />
      <IconButton :icon="RotateCcw" :label="`Reset ${name}`" :disabled="value === undefined" @click="reset" />
    </div>
    <div v-if="members.length > 0" class="members">
      <KnobField
        v-for="(each, member) in members"
        :key="member"
        :inlet="inlet"
        :label="`${member + 1}`"
        :value="each"
        @change="(to, gesture) => setMember(member, to, gesture)"
        @reset="setMember(member, inlet.initial)"
      />
    </div>
    <p v-if="!feed && inlet.follows && value === undefined" class="ui-hint help">
      Follows {{ inlet.follows }} until it is set.
    </p>
    <p v-if="inlet.help" class="ui-hint help">{{ inlet.help }}</p>
  </div>
</template>

<style scoped>
.row {
  display: flex;
  align-items: center;
  gap: 2px;
  margin-right: -6px;
}

.members {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 2px 4px;
  margin-top: 2px;
}

.fed {
  align-items: baseline;
  justify-content: space-between;
  gap: 12px;
  margin: 0;
  font-size: 12.5px;
  text-align: right;
}

.name {
  flex: none;
  max-width: 60%;
  text-align: left;
}

.help {
  margin-top: 2px;
  font-size: 11.5px;
}
</style>
