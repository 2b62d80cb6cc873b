// Nodes dragged in from the palette.
import { HEADER_HEIGHT } from '../../patches/edit/node-geometry.ts';
import { toPatchPoint } from '../state/camera.ts';
import { cableThrough } from './hit-testing.ts';
import { cableUnderDrag, clientPoint } from './interaction.ts';
import { acceptResult } from './search-results.ts';
import { dropSounds } from './sound-drops.ts';

const NODE_TYPE = 'application/x-sideband-type';

function cableUnder(event: DragEvent): ReturnType<typeof cableThrough> {
  const [x, y] = toPatchPoint(clientPoint(event)).map((middle) => middle - HEADER_HEIGHT / 2);
  return cableThrough({ x, y, width: HEADER_HEIGHT, height: HEADER_HEIGHT });
}

export function dragOver(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes(NODE_TYPE)) return;
  event.preventDefault();
  cableUnderDrag.value = cableUnder(event);
}

export function drop(event: DragEvent): void {
  const type = event.dataTransfer?.getData(NODE_TYPE);
  cableUnderDrag.value = undefined;
  if (!type) return void dropSounds(event);
  event.preventDefault();
  acceptResult({ type }, { at: toPatchPoint(clientPoint(event)), cable: cableUnder(event) });
}
