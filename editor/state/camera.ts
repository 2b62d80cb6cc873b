import { shallowRef } from 'vue';
import { type Rectangle } from '../../patches/edit/free-space.ts';
import { type Point } from '../../patches/format/patch.ts';

/** The patch's origin within the canvas, in pixels, and the zoom. */
export interface Camera {
  readonly x: number;
  readonly y: number;
  readonly k: number;
}

export const camera = shallowRef<Camera>({ x: 0, y: 0, k: 1 });
/** The element that the patch is seen through. */
export const frame = shallowRef<HTMLElement | undefined>();
/** Counts the frame's changes of size. */
export const resizings = shallowRef(0);

const frameBox = (): Rectangle => frame.value?.getBoundingClientRect() ?? { x: 0, y: 0, width: 0, height: 0 };

export function toPatchPoint([clientX, clientY]: Point): Point {
  const [box, { x, y, k }] = [frameBox(), camera.value];
  return [(clientX - box.x - x) / k, (clientY - box.y - y) / k];
}

export function toClientPoint([patchX, patchY]: Point): Point {
  const [box, { x, y, k }] = [frameBox(), camera.value];
  return [patchX * k + x + box.x, patchY * k + y + box.y];
}

/** The part of the patch that is in sight. */
export function visibleArea(): Rectangle {
  const [{ width, height }, { x, y, k }] = [frameBox(), camera.value];
  return { x: -x / k, y: -y / k, width: width / k, height: height / k };
}

export const middleOf = ({ x, y, width, height }: Rectangle): Point => [x + width / 2, y + height / 2];
