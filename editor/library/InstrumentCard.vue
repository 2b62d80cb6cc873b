<script setup lang="ts">
import { Play, Square } from '@lucide/vue';
import { computed, onMounted, onUnmounted, useTemplateRef, watchPostEffect } from 'vue';
import { familyStyle } from '../ui/families.ts';
import { auditioned, toggleAudition } from './audition.ts';
import { type Instrument, openInstrument } from './library.ts';
import { pictures, wantPicture } from './pictures.ts';
import { isExample, tintOf } from './search.ts';

/** Among search results, examples are `marked` as such. */
const { instrument } = defineProps<{ instrument: Instrument; marked: boolean }>();

const canvas = useTemplateRef('canvas');
const title = computed<string>(() => instrument.patch.name ?? instrument.name);
const isHeard = computed<boolean>(() => auditioned.value === instrument);
const sight = new IntersectionObserver((changes) =>
  wantPicture(instrument, changes[changes.length - 1].isIntersecting),
);

watchPostEffect(() => {
  const [picture, pen] = [pictures.get(instrument.name), canvas.value?.getContext('2d')];
  if (!picture || !pen) return;
  const { width, height, shades } = picture;
  const image = new ImageData(width, height);
  shades.forEach((shade, pixel) => (image.data[4 * pixel + 3] = shade));
  Object.assign(pen.canvas, { width, height });
  pen.putImageData(image, 0, 0);
  pen.globalCompositeOperation = 'source-in';
  pen.fillStyle = getComputedStyle(pen.canvas).color;
  pen.fillRect(0, 0, width, height);
});

onMounted(() => canvas.value && sight.observe(canvas.value));
onUnmounted(() => {
  sight.disconnect();
  wantPicture(instrument, false);
});
</script>

<template>
  <li :style="familyStyle(tintOf(instrument))">
    <canvas ref="canvas" width="1" height="1" role="img" :aria-label="`Spectrogram of ${title}`" />
    <button
      type="button"
      class="open"
      :aria-describedby="`about-${instrument.name}`"
      @click="openInstrument(instrument.name)"
    >
      {{ title }}
    </button>
    <span v-if="marked && isExample(instrument)" class="ui-hint">example</span>
    <p :id="`about-${instrument.name}`" class="ui-hint">{{ instrument.patch.description }}</p>
    <button
      type="button"
      class="listen"
      :aria-label="`Listen to ${title}`"
      :aria-pressed="isHeard"
      title="Listen, without leaving your patch"
      @click="toggleAudition(instrument)"
    >
      <component :is="isHeard ? Square : Play" :size="12" fill="currentColor" aria-hidden="true" />
    </button>
  </li>
</template>

<style scoped>
li {
  position: relative;
  padding: 6px 12px 12px;
  border: 1px solid var(--border);
  border-radius: 8px;
  background: var(--surface-raised);
}

li:hover,
li:focus-within {
  border-color: var(--family);
}

canvas {
  display: block;
  width: calc(100% + 12px);
  height: 64px;
  margin: 0 -6px 8px;
  border-radius: 4px;
  background: var(--canvas);
  color: var(--family);
}

.open {
  margin-right: 4px;
  padding: 0 0 3px;
  border: 0;
  outline: 0;
  background: none;
  color: var(--family);
  font-weight: 600;
  text-align: left;
  cursor: pointer;
}

/* The whole card is the button. */
.open::after {
  content: '';
  position: absolute;
  inset: 0;
  border-radius: 7px;
}

.open:focus-visible::after {
  outline: 2px solid var(--family);
}

.listen {
  position: absolute;
  top: 56px;
  right: 12px;
  display: grid;
  place-content: center;
  width: 34px;
  height: 34px;
  padding: 0;
  border: 1px solid var(--family);
  border-radius: 50%;
  background: var(--surface-raised);
  color: var(--family);
  cursor: pointer;
}

.listen:hover,
.listen[aria-pressed='true'] {
  background: var(--family);
  color: var(--canvas);
}
</style>
