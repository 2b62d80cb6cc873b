<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { labelledPlot, type Surface, useSurface } from '../../scopes/surface.ts';
import { drawScene, type Scene } from './draw-tracks.ts';

const props = defineProps<Scene>();
const scene = computed<Scene>(() => ({ ...props }));
let drawn: { readonly of: readonly unknown[]; readonly picture: OffscreenCanvas } | undefined;

/** A surface is redrawn for every frame while the patch plays, and this picture is costly and seldom changes. */
function drawFromMemory(surface: Surface): void {
  const { pen, inks, width, height } = surface;
  const of = [scene.value, inks, pen.canvas.width, pen.canvas.height];
  if (drawn?.of.every((each, index) => each === of[index])) return pen.drawImage(drawn.picture, 0, 0, width, height);
  drawScene(surface, labelledPlot(surface), scene.value);
  drawn = { of, picture: new OffscreenCanvas(pen.canvas.width, pen.canvas.height) };
  drawn.picture.getContext('2d')?.drawImage(pen.canvas, 0, 0);
}

useSurface(useTemplateRef('canvas'), drawFromMemory);
</script>

<template>
  <canvas ref="canvas" role="img" :aria-label="`Pitch and formant tracks${recording ? ' over the spectrogram' : ''}`" />
</template>

<style scoped>
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
}
</style>
