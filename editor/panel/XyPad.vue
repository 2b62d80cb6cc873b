<script setup lang="ts">
import { computed } from 'vue';
import { turnKnob } from '../../patches/edit/vowel-pad.ts';
import { type Point } from '../../patches/format/patch.ts';
import { axisTitles, type KnobTarget } from '../../patches/panel/targets.ts';
import { patch } from '../state/document.ts';
import { editLevel } from '../state/edits.ts';
import { formatQuantity } from '../ui/controls/quantity.ts';
import { clamp, positionOf, roundValueAt } from '../../nodes/definition/taper.ts';
import PadSurface from './PadSurface.vue';
import TargetKnob from './TargetKnob.vue';

const RESOLUTION = 1 / 400;

const props = defineProps<{ label: string; x: KnobTarget; y: KnobTarget }>();

const axes = computed<string[]>(() =>
  axisTitles(patch.value, props.label, [props.x, props.y]).map((name) => name.toLowerCase()),
);

const shareOf = ({ inlet, value }: KnobTarget): number => clamp(positionOf(inlet, value));

function move([right, down]: Point, gesture: object): void {
  editLevel(
    `Move ${props.label}`,
    (graph) => {
      [props.x, props.y].forEach(({ node, name, inlet }, axis) => {
        turnKnob(
          graph,
          patch.value,
          { node, port: name },
          roundValueAt(inlet, axis === 0 ? right : 1 - down, RESOLUTION),
        );
      });
    },
    gesture,
  );
}
</script>

<template>
  <div class="xy-pad">
    <PadSurface
      :label="label"
      :reading="[x, y].map(({ value, inlet }) => formatQuantity(value, inlet.unit)).join(', ')"
      :at="[shareOf(x), 1 - shareOf(y)]"
      @move="move"
      ><div class="lines"
    /></PadSurface>
    <TargetKnob :target="x" :label="`→ ${axes[0]}`" />
    <TargetKnob :target="y" :label="`↑ ${axes[1]}`" />
  </div>
</template>

<style scoped>
.xy-pad {
  --knob-height: 28px;
  --knob-font-size: 12px;
  display: grid;
  grid-template: minmax(0, 1fr) auto / 1fr 1fr;
  gap: 6px;
}

.pad {
  grid-column: 1 / -1;
}

.lines {
  --hair: color-mix(in srgb, var(--tint) 55%, transparent);
  height: 100%;
  background:
    linear-gradient(var(--hair) 0 0) var(--x) 0 / 1px 100% no-repeat,
    linear-gradient(var(--hair) 0 0) 0 var(--y) / 100% 1px no-repeat,
    radial-gradient(var(--border) 1px, #0000 1.4px) center / 20px 20px;
}
</style>
