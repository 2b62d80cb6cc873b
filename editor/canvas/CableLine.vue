<script setup lang="ts">
import { computed, type ShallowRef, useTemplateRef, watchPostEffect } from 'vue';
import { membersAt } from '../../patches/build/bundles.ts';
import { sameCable } from '../../patches/edit/cables.ts';
import { formatCable } from '../../patches/format/patch.ts';
import { levelSizes } from '../state/bundles.ts';
import { toPatchPoint } from '../state/camera.ts';
import { delayedCables } from '../state/problems.ts';
import { hovered, probeAt, selection } from '../state/selection.ts';
import { seenFrom } from './cable-routes.ts';
import { openPointOn } from './hit-testing.ts';
import { cableUnderDrag, clientPoint, looseCable, search } from './interaction.ts';
import { badges } from './problem-badges.ts';
import { colourOf, MOST_NODES_TO_AVOID, type SceneCable, sceneNodes } from './scene.ts';
import { pressCable } from './wiring.ts';

const { source } = defineProps<{ source: ShallowRef<SceneCable> }>();

const root = useTemplateRef('root');

// Apart, so that a change of route works out nothing else again.
const cable = computed(() => source.value.cable);
const name = computed(() => source.value.name);
const route = computed(() => source.value.route);
const path = computed(() => route.value.path);
const ends = computed(() => formatCable(cable.value));
const colour = computed(() => colourOf(sceneNodes.value.get(cable.value.from.node)?.type));
const tint = computed(() => ({ '--family': colour.value }));
const badge = computed(() => badges.value.cables.get(name.value));
const isDelayed = computed(() => delayedCables.value.has(name.value));
const members = computed(() => membersAt(levelSizes.value, 'outlet', cable.value.from));
const tagPoint = computed(() => openPointOn(route.value));
const state = computed(() => {
  const { nodes, cable: selected } = selection.value;
  const is = (other: typeof selected): boolean => other !== undefined && sameCable(other, cable.value);
  if (is(looseCable.value?.replaces)) return 'pulled';
  if (is(selected) || is(cableUnderDrag.value)) return 'selected';
  return nodes.has(cable.value.from.node) || nodes.has(cable.value.to.node) ? 'near' : undefined;
});
/** In a patch too large to route, that is only for a selected cable or node. */
const showsThrough = computed(
  () =>
    route.value.isHidden ??
    (state.value !== undefined && sceneNodes.value.size > MOST_NODES_TO_AVOID && selection.value.nodes.size < 2),
);
const hint = computed(() => {
  const delay = isDelayed.value && 'This cable closes a loop, and delays the signal by one sample.';
  return [ends.value, members.value > 1 && `A bundle of ${members.value} signals.`, delay, badge.value?.message]
    .filter(Boolean)
    .join('\n');
});

// Not in the template, so that a cable whose ends are dragged together is not rendered again.
watchPostEffect(() => {
  const [x, y] = source.value.from;
  if (root.value) root.value.style.transform = `translate(${x}px, ${y}px)`;
});
</script>

<template>
  <svg
    ref="root"
    class="cable"
    :class="[state, badge?.severity, { delayed: isDelayed, bundle: members > 1 }]"
    :style="tint"
    :data-cable="ends"
    aria-hidden="true"
    @pointerdown="pressCable($event, cable)"
    @pointerenter="hovered = probeAt('outlet', cable.from)"
    @pointerleave="hovered = undefined"
    @dblclick.stop="search = { at: toPatchPoint(clientPoint($event)), cable }"
  >
    <path class="grip" :d="path">
      <title>{{ hint }}</title>
    </path>
    <path class="line" :d="path" />
    <text v-if="members > 1" class="members" x="7" y="-6">{{ members }}</text>
    <g v-if="isDelayed || badge" class="tag" :transform="`translate(${seenFrom(route.points[0], tagPoint)})`">
      <rect x="-12" y="-8" width="24" height="16" rx="8" />
      <text v-if="badge" y="4">!</text>
      <text v-else y="4">
        z
        <tspan dy="-3.5" font-size="7.5">−1</tspan>
      </text>
    </g>
  </svg>
  <svg
    v-if="showsThrough"
    class="cable through"
    :style="[tint, { translate: `${source.value.from[0]}px ${source.value.from[1]}px` }]"
    aria-hidden="true"
  >
    <path :d="path" />
  </svg>
  <p
    v-if="badge"
    class="badge"
    :class="badge.severity"
    :style="{ left: `${tagPoint[0] - 12}px`, top: `${tagPoint[1] + 14}px` }"
  >
    {{ badge.message }}
  </p>
</template>

<style scoped>
.cable {
  --stroke: color-mix(in srgb, var(--family) 50%, var(--cable));
  position: absolute;
  width: 1px;
  height: 1px;
  overflow: visible;
  fill: none;
  pointer-events: none;
}

.through {
  z-index: 2;
  stroke: var(--family);
  stroke-width: 1.2;
  stroke-dasharray: 2 3;
  opacity: 0.6;
}

.grip {
  stroke: transparent;
  stroke-width: 12;
  cursor: pointer;
  pointer-events: stroke;
}

.line {
  stroke: var(--stroke);
  stroke-width: 1.4;
  opacity: 0.85;
}

.cable.near,
.cable:hover {
  --stroke: var(--family);
}

.cable.selected {
  --stroke: var(--accent);
}

.near .line,
.selected .line,
.cable:hover .line {
  stroke-width: 2.2;
  opacity: 1;
}

.cable.bundle .line {
  stroke-width: 4;
}

.members {
  fill: var(--family);
  stroke: var(--canvas);
  stroke-width: 3;
  paint-order: stroke;
  font-size: 10px;
  font-weight: 650;
}

.cable.error {
  --stroke: var(--danger);
}

.cable.warning {
  --stroke: var(--warning);
}

.delayed .line {
  stroke-dasharray: 5 3;
}

.pulled {
  opacity: 0.15;
}

.tag rect {
  fill: var(--canvas);
  stroke: var(--stroke);
}

.tag text {
  fill: var(--text);
  font-size: 11px;
  text-anchor: middle;
}

.badge {
  position: absolute;
  z-index: 3;
}
</style>
