<script setup lang="ts">
import { computed, shallowRef, useTemplateRef } from 'vue';
import { amount, bipolar, seconds } from '../../../nodes/definition/inlets.ts';
import { clamp } from '../../../nodes/definition/taper.ts';
import { type EnvelopePoint, Mark, MOST_POINTS, pointsOf } from '../../../nodes/performance/envelope-points.ts';
import { type Point } from '../../../patches/format/patch.ts';
import DragSlider from './DragSlider.vue';
import {
  drawOver,
  type Frame,
  frameOf,
  movePoint,
  placeOf,
  pointAt,
  type Points,
  removePoint,
  toggleMark,
} from './envelope-shape.ts';
import EnvelopePicture from './EnvelopePicture.vue';
import KnobField from './KnobField.vue';
import { formatNumber, formatQuantity } from './quantity.ts';

const GRIP_PIXELS = 14;
/** The picture goes on past the last point, so that it can be dragged later. */
const ROOM = 1.12;
const KNOBS = { time: seconds({ min: 0, max: 30 }), level: amount(), bend: bipolar() };

const props = defineProps<{ label: string; numbers: readonly number[] }>();
const emit = defineEmits<{ change: [numbers: readonly number[], gesture: object] }>();

const pad = useTemplateRef('pad');
const points = computed<Points>(() => pointsOf(props.numbers));
const chosen = shallowRef(1);
const index = computed(() => Math.min(chosen.value, points.value.length - 1));
const point = computed<EnvelopePoint>(() => points.value[index.value]);
const isDrawing = shallowRef(false);
/** The picture keeps its scale for as long as a drag lasts. */
const drag = shallowRef<{ readonly frame: Frame; readonly before: Points; readonly stroke: EnvelopePoint[] }>();
const frame = computed<Frame>(() => drag.value?.frame ?? frameOf(points.value, ROOM));
const dot = ([time, level]: EnvelopePoint): string => `M${placeOf(frame.value, time, level)}h0`;

function change(to: Points, gesture = {}): void {
  if (to.length <= MOST_POINTS) emit('change', to.flat(), gesture);
}

/** Chooses the point under the pointer, or else puts one there. */
function grip(at: Point, gesture: object): void {
  const { width = 1, height = 1 } = pad.value?.getBoundingClientRect() ?? {};
  const distances = points.value.map(([time, level]) => {
    const [across, down] = placeOf(frame.value, time, level);
    return Math.hypot((across - at[0]) * width, (down - at[1]) * height);
  });
  chosen.value = distances.lastIndexOf(Math.min(...distances));
  if (distances[chosen.value] <= GRIP_PIXELS) return;
  const added = pointAt(frame.value, at);
  chosen.value = points.value.findLastIndex(([time]) => time <= added[0]) + 1;
  change(points.value.toSpliced(chosen.value, 0, added), gesture);
}

function follow(at: Point, gesture: object): void {
  const isFirst = !drag.value;
  const { before, stroke } = (drag.value ??= { frame: frame.value, before: points.value, stroke: [] });
  const reached = pointAt(frame.value, at);
  stroke.push(reached);
  if (isDrawing.value) change(drawOver(before, stroke, frame.value), gesture);
  else if (isFirst) grip(at, gesture);
  else change(movePoint(points.value, index.value, reached[0], reached[1]), gesture);
}

function turn(column: number, value: number, gesture: object): void {
  const [time, level, bend, mark] = point.value.with(column, value);
  change(
    movePoint(points.value.with(index.value, [time, level, clamp(bend, -1, 1), mark]), index.value, time, level),
    gesture,
  );
}

function split(): void {
  const [time, level] = point.value;
  const [nextTime, nextLevel] = points.value[index.value + 1] ?? [2 * time, level];
  chosen.value = index.value + 1;
  change(points.value.toSpliced(chosen.value, 0, [(time + nextTime) / 2, (level + nextLevel) / 2, 0, Mark.none]));
}

const remove = (): void => change(removePoint(points.value, index.value));
const step = (by: number): void => void (chosen.value = clamp(index.value + by, 0, points.value.length - 1));
</script>

<template>
  <div class="frame">
    <div ref="pad">
      <DragSlider
        class="pad"
        title="Drag a point, or press elsewhere to add one. With the keys, left and right pick a point, Enter adds and Delete removes."
        :aria-label="`${label} of the envelope`"
        aria-valuemin="1"
        :aria-valuemax="points.length"
        :aria-valuenow="index + 1"
        :aria-valuetext="`Point ${index + 1}: ${formatNumber(point[1])} at ${formatQuantity(point[0], 's')}`"
        @drag="follow"
        @release="drag = undefined"
        @keydown.left.prevent.stop="step(-1)"
        @keydown.right.prevent.stop="step(1)"
        @keydown.enter.prevent.stop="split"
        @keydown.delete.prevent.stop="remove"
      >
        <EnvelopePicture :points="points" :frame="frame">
          <path class="dots" :d="points.map(dot).join('')" />
          <path class="chosen" :d="dot(point)" />
        </EnvelopePicture>
      </DragSlider>
    </div>
  </div>
  <KnobField
    v-for="(inlet, name, column) in KNOBS"
    :key="name"
    class="knob"
    :inlet="inlet"
    :label="`${name} ${index + 1}`"
    :value="point[column]"
    @change="(value, gesture) => turn(column, value, gesture)"
    @reset="turn(column, 0, {})"
  />
  <div class="tools">
    <button
      type="button"
      class="ui-button"
      title="Wait here while the gate is open"
      :disabled="index === 0"
      :aria-pressed="point[3] === Mark.sustain"
      @click="change(toggleMark(points, index, Mark.sustain))"
    >
      Sustain
    </button>
    <button
      type="button"
      class="ui-button"
      title="Come back here from the sustain point, or from the end"
      :disabled="index === points.length - 1"
      :aria-pressed="point[3] === Mark.loopStart"
      @click="change(toggleMark(points, index, Mark.loopStart))"
    >
      Loop
    </button>
    <button type="button" class="ui-button" :disabled="removePoint(points, index) === points" @click="remove">
      Remove
    </button>
    <button
      type="button"
      class="ui-button"
      title="Draw the shape freehand"
      :aria-pressed="isDrawing"
      @click="isDrawing = !isDrawing"
    >
      Draw
    </button>
  </div>
</template>

<style scoped>
.frame {
  padding: 8px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--canvas);
}

.pad {
  aspect-ratio: 5 / 3;
  cursor: crosshair;
  touch-action: none;
}

svg {
  display: block;
  width: 100%;
  height: 100%;
  overflow: visible;
}

.dots {
  stroke-width: 7;
}

.chosen {
  stroke: var(--text);
  stroke-width: 10;
}

.tools {
  display: grid;
  grid-template-columns: repeat(4, auto);
  gap: 4px;
}

.tools button {
  justify-content: center;
  padding-inline: 4px;
}

.tools button[aria-pressed='true'] {
  border-color: var(--family);
  color: var(--family);
}
</style>
