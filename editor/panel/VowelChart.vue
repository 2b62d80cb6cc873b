<script setup lang="ts">
import { type Speakers, SPOKEN_VOWELS } from '../../nodes/formants/spoken-vowels.ts';
import { vowelName } from '../../nodes/formants/sung-vowels.ts';
import { type Point } from '../../patches/format/patch.ts';
import { acrossOf, downOf, F1_TICKS, F2_TICKS, placeOf } from './vowel-plane.ts';

/** `sung` holds each vowel's F1 and F2. */
defineProps<{ sung: readonly Point[]; speakers: Speakers }>();

const percent = (share: number): string => `${100 * share}%`;

function at(formants: Point): { x: string; y: string } {
  const [x, y] = placeOf(formants).map(percent);
  return { x, y };
}
</script>

<template>
  <svg class="chart" aria-hidden="true">
    <g class="grid">
      <svg v-for="(f1, index) in F1_TICKS" :key="f1" :y="percent(downOf(f1))">
        <line x2="100%" />
        <text x="100%" dx="-5" dy="-3" text-anchor="end">{{ index === 0 ? 'F1 ' : '' }}{{ f1 }}</text>
      </svg>
      <svg v-for="(f2, index) in F2_TICKS" :key="f2" :x="percent(acrossOf(f2))">
        <line y2="100%" />
        <text y="100%" dy="-6" text-anchor="middle">{{ index === F2_TICKS.length - 1 ? 'F2 ' : '' }}{{ f2 }}</text>
      </svg>
    </g>
    <svg viewBox="0 0 1 1" preserveAspectRatio="none">
      <polyline :points="sung.map(placeOf).join(' ')" />
    </svg>
    <svg
      v-for="vowel in SPOKEN_VOWELS"
      :key="vowel.word"
      class="spoken"
      :class="vowel.word.replace('’', '')"
      v-bind="at(vowel[speakers])"
    >
      <circle r="1.75" />
      <text dx="5" dy="0.35em">{{ vowel.word }}</text>
    </svg>
    <svg v-for="(formants, index) in sung" :key="index" class="sung" v-bind="at(formants)">
      <circle />
      <text dy="0.3em" text-anchor="middle">{{ vowelName(index, sung.length) }}</text>
    </svg>
  </svg>
</template>

<style scoped>
.chart {
  position: absolute;
  width: 100%;
  height: 100%;
  fill: var(--text-muted);
  font-size: clamp(9px, 2.6cqw, 12px);
}

svg svg {
  overflow: visible;
}

.grid {
  font-size: clamp(8.5px, 2.2cqw, 10px);
}

line {
  stroke: var(--grid);
}

polyline {
  fill: none;
  stroke: var(--tint);
  stroke-dasharray: 2 4;
  opacity: 0.6;
  vector-effect: non-scaling-stroke;
}

.spoken text {
  font-style: italic;
}

/* These have a close neighbour on their right. */
:is(.had, .hayed, .heard, .hod, .hud, .hood, .whod) text {
  text-anchor: end;
  translate: -10px;
}

/* This lies under a sung vowel. */
.hawed text {
  translate: 9px 9px;
}

/* A small pad has room only for the words that lie apart. */
@container (max-width: 340px) or (max-height: 180px) {
  .hid,
  .head,
  .hood,
  .hud,
  .hawed {
    display: none;
  }
}

/* Women say this one at the left edge, where a narrow pad has no room beside it. */
@container (max-width: 340px) and (min-height: 181px) {
  .hayed text {
    text-anchor: middle;
    translate: -5px 8px;
  }
}

.sung {
  fill: var(--canvas);
  font-size: clamp(12px, 3.6cqw, 16px);
  font-weight: 650;
}

.sung circle {
  r: 0.75em;
  fill: var(--tint);
}
</style>
