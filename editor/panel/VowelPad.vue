<script setup lang="ts">
import { computed, onUnmounted, shallowRef } from 'vue';
import { setKnob } from '../../patches/edit/nodes.ts';
import { type Point } from '../../patches/format/patch.ts';
import { findTable, pointAlong } from '../../patches/panel/formant-table.ts';
import { PAD_INLETS } from '../../patches/panel/targets.ts';
import { onAttentionLost, USUAL_VELOCITY } from '../keyboard/computer-keys.ts';
import { heldKeys, holdKey, lastKey, letGo } from '../keyboard/notes.ts';
import { running } from '../keyboard/sequence.ts';
import { useFrames } from '../scopes/frames.ts';
import { useInlets } from '../scopes/use-inlets.ts';
import { isPlaying } from '../sound/session.ts';
import { editLevel, setKnob as setOneKnob } from '../state/edits.ts';
import { level } from '../state/selection.ts';
import { clamp } from '../../nodes/definition/taper.ts';
import { familyStyle } from '../ui/families.ts';
import PadSurface from './PadSurface.vue';
import { formantsAt, placeOf, speakersLike } from './vowel-plane.ts';
import VowelChart from './VowelChart.vue';

const HAND = 'vowel pad';

const props = defineProps<{ node: string; label: string }>();

const table = computed(() => findTable(level.value.graph, level.value.scope, props.node));
const sung = computed<Point[]>(() => table.value?.rows.map((row) => [row[0], row[3]]) ?? []);
const speakers = computed(() => speakersLike(table.value?.voice ?? Infinity));
const isFree = computed<boolean>(() => Boolean(level.value.graph.nodes.get(props.node)?.set.get('free')));
const readInlets = useInlets(() => props.node, ['vowel', ...PAD_INLETS]);
const [f1, f2] = [shallowRef(0), shallowRef(0)];
const reading = computed<string>(() => `F1 ${f1.value} · F2 ${f2.value} Hz`);
const isWired = computed<boolean>(() =>
  level.value.graph.cables.some(({ to }) => to.node === props.node && PAD_INLETS.some((name) => name === to.port)),
);
const lifetime = new AbortController();

useFrames(() => {
  const inlets = readInlets();
  const inlet = (name: string): number => inlets.get(name) ?? 0;
  const pointed = [inlet('f1'), inlet('f2')];
  const glided = table.value ? pointAlong(table.value.rows, inlet('vowel')) : pointed;
  [f1.value, f2.value] = glided.map((hertz, index) =>
    Math.round(hertz + clamp(inlet('free')) * (pointed[index] - hertz)),
  );
});

function point(to: Point, gesture: object): void {
  if (isWired.value) return;
  const [first, second] = formantsAt(to);
  editLevel(
    'Move the vowel',
    (graph) =>
      Object.entries({ f1: first, f2: second, free: 1 }).forEach(([inlet, value]) =>
        setKnob(graph, props.node, inlet, value),
      ),
    gesture,
  );
}

/** A lone mouse cannot hold a key and drag as well. */
function singIfSilent({ button }: PointerEvent): void {
  if (button === 0 && isPlaying.value && !running.value && heldKeys.value.size === 0)
    holdKey(HAND, lastKey.value, USUAL_VELOCITY);
}

onAttentionLost(() => letGo(HAND), lifetime.signal);
onUnmounted(() => {
  lifetime.abort();
  letGo(HAND);
});
</script>

<template>
  <div class="vowel-pad" :style="familyStyle('formants')">
    <PadSurface
      :label="label"
      :reading="reading"
      :aria-disabled="isWired"
      :at="placeOf([f1, f2])"
      hollow
      @move="point"
      @pointerdown="singIfSilent"
      @release="letGo(HAND)"
    >
      <VowelChart :sung="sung" :speakers="speakers" />
    </PadSurface>
    <div class="caption">
      <span role="note" aria-label="Formants">{{ reading }}</span>
      <span v-if="isWired">Set by cables</span>
      <button
        v-else-if="isFree"
        type="button"
        title="Give the voice back to its vowel control"
        @click="setOneKnob(node, 'free', 0)"
      >
        Let go
      </button>
      <span v-else :title="`Words as American ${speakers} say them`">{{
        isPlaying ? 'Drag to sing' : 'Play, then drag'
      }}</span>
    </div>
  </div>
</template>

<style scoped>
.vowel-pad {
  display: grid;
  grid-template: minmax(0, 1fr) 26px / minmax(0, 1fr);
  gap: 4px;
}

.caption {
  display: flex;
  align-items: center;
  justify-content: space-between;
  color: var(--text-muted);
  font-size: 12px;
  white-space: nowrap;
}

button {
  height: 24px;
  padding: 0 8px;
  border: 1px solid var(--border);
  border-radius: 12px;
  background: none;
  color: var(--family);
  cursor: pointer;
}
</style>
