import { shallowReactive } from 'vue';
import { inBackground } from '../sound/background.ts';
import type { SoundPicture } from '../sound/sound-picture.ts';
import { type Instrument } from './library.ts';

export const pictures = shallowReactive(new Map<string, SoundPicture | undefined>());
/** The cards in sight. */
const wanted = new Set<Instrument>();
let isDrawing = false;

/** One at a time, so that the compiler's worker is never busy for long. */
async function drawWanted(): Promise<void> {
  isDrawing = true;
  for (const { name, patch } of wanted) {
    // A card does without its picture where the patch cannot run.
    if (!pictures.has(name)) pictures.set(name, await inBackground('drawSound', patch).catch(() => undefined));
  }
  isDrawing = false;
}

export function wantPicture(instrument: Instrument, isWanted: boolean): void {
  if (isWanted) wanted.add(instrument);
  else wanted.delete(instrument);
  if (!isDrawing) void drawWanted();
}
