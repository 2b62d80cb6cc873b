<script setup lang="ts">
import { pointsOf } from '../../nodes/performance/envelope-points.ts';
import { optionValues } from '../../patches/catalog/ports.ts';
import LearnableKnob from '../keyboard/LearnableKnob.vue';
import ScopePicture from '../scopes/ScopePicture.vue';
import { probeAt } from '../state/selection.ts';
import { type Points } from '../ui/controls/envelope-shape.ts';
import EnvelopePicture from '../ui/controls/EnvelopePicture.vue';
import NodeOption from './NodeOption.vue';
import NodePort from './NodePort.vue';
import { type SceneNode } from './scene.ts';
import SoundPicture from './SoundPicture.vue';
import StepsPicture from './StepsPicture.vue';
import TransferPicture from './TransferPicture.vue';

const { item } = defineProps<{ item: SceneNode; isCurrent: boolean }>();
defineEmits<{ close: [byKey: boolean] }>();

const listOf = ({ type, node }: SceneNode, option: string): number[] =>
  type ? (optionValues(type, node)[option] as number[]) : [];
const envelopeOf = (shown: SceneNode): Points => pointsOf(listOf(shown, 'points'));

const bandStyle = ({ top, height }: { top: number; height: number }): Record<string, string> => ({
  top: `${top}px`,
  height: `${height}px`,
});
</script>

<template>
  <NodeOption
    v-if="item.shape.option"
    :id="item.id"
    :shown="item.shape.option"
    :is-current="isCurrent"
    @close="$emit('close', $event)"
  />
  <div v-if="item.shape.picture" class="picture" :style="bandStyle(item.shape.picture)">
    <TransferPicture v-if="item.shape.picture.kind === 'transfer'" :node="item.node" />
    <EnvelopePicture v-else-if="item.shape.picture.kind === 'envelope'" :points="envelopeOf(item)" />
    <StepsPicture
      v-else-if="item.shape.picture.kind === 'steps'"
      :id="item.id"
      :values="listOf(item, 'values')"
      :gates="listOf(item, 'gates')"
    />
    <SoundPicture v-else-if="item.shape.picture.kind === 'sound'" :node="item.node" />
    <ScopePicture
      v-else
      :probe="probeAt('inlet', { node: item.id, port: item.shape.inlets[0].name })"
      :view="item.shape.option?.value === 'spectrum' ? 'spectrum' : 'waveform'"
    />
  </div>
  <NodePort v-for="port in item.shape.inlets" :id="item.id" :key="port.name" :port side="inlet" :is-current="isCurrent">
    <LearnableKnob
      v-if="port.shows === 'knob' && port.inlet"
      takes-list
      :inlet="port.inlet"
      :label="port.name"
      :port="{ node: item.id, port: port.name }"
      :value="item.node.set.get(port.name) ?? port.inlet.initial"
    />
  </NodePort>
  <NodePort
    v-for="port in item.shape.outlets"
    :id="item.id"
    :key="port.name"
    :port
    side="outlet"
    :is-current="isCurrent"
  />
  <div
    v-if="item.shape.readout"
    class="readout"
    :title="item.shape.readout.text"
    :style="bandStyle(item.shape.readout)"
  >
    {{ item.shape.readout.text }}
  </div>
</template>

<style scoped>
.picture {
  position: absolute;
  inset-inline: 6px;
  padding: 2px 0 1px;
}

.picture > * {
  display: block;
  width: 100%;
  height: 100%;
  border-radius: 4px;
  background: var(--canvas);
}

.readout {
  position: absolute;
  inset-inline: 10px;
  overflow: hidden;
  color: var(--text-muted);
  font-size: 10px;
  line-height: 16px;
  text-overflow: ellipsis;
  white-space: nowrap;
}
</style>
