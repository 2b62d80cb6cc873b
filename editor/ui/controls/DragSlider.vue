<script setup lang="ts">
import { type Point } from '../../../patches/format/patch.ts';
import { clamp } from '../../../nodes/definition/taper.ts';

/** Follows one pointer from press to release. Points run from 0 to 1, rightwards and downwards. */
const emit = defineEmits<{ drag: [to: Point, gesture: object]; release: [] }>();

/** Also the gesture, by which a drag's edits undo as one. */
let drag: { readonly pointerId: number } | undefined;

function move({ currentTarget, clientX, clientY, pointerId }: PointerEvent): void {
  if (pointerId !== drag?.pointerId) return;
  const { left, top, width, height } = (currentTarget as Element).getBoundingClientRect();
  emit('drag', [clamp((clientX - left) / width), clamp((clientY - top) / height)], drag);
}

function press(event: PointerEvent): void {
  if (event.button !== 0) return;
  drag = { pointerId: event.pointerId };
  move(event);
  (event.currentTarget as Element).setPointerCapture(event.pointerId);
}

function release({ pointerId }: PointerEvent): void {
  if (pointerId !== drag?.pointerId) return;
  drag = undefined;
  emit('release');
}
</script>

<template>
  <div
    role="slider"
    tabindex="0"
    @pointerdown="press"
    @pointermove="move"
    @pointerup="release"
    @pointercancel="release"
  >
    <slot />
  </div>
</template>
