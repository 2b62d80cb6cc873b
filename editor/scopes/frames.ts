import { watchPostEffect } from 'vue';
import { isPlaying } from '../sound/session.ts';

/** With the wait for the screen, that is about 30 frames a second, which leaves the page time for editing. */
const PAUSE_MS = 24;

/** They all draw in the same frames, so that the browser has nothing to paint in the others. */
const drawing = new Set<() => void>();
let request = 0;
let timer: ReturnType<typeof setTimeout> | undefined;

/** Even a frame in which nothing is drawn costs the browser a millisecond, so none is asked for. */
function tick(): void {
  timer = setTimeout(() => (request = requestAnimationFrame(tick)), PAUSE_MS);
  for (const draw of drawing) draw();
}

/**
 * Calls `draw` when anything that it reads changes, and while playing for every frame too. What `canWait` is then drawn
 * in those frames alone, which leaves the processor to the compiler after an edit.
 */
export function useFrames(draw: () => void, canWait = false): void {
  watchPostEffect(() => {
    if (!canWait || !isPlaying.value) draw();
  });
  watchPostEffect((onCleanup) => {
    if (!isPlaying.value) return;
    if (drawing.size === 0) request = requestAnimationFrame(tick);
    drawing.add(draw);
    onCleanup(() => {
      drawing.delete(draw);
      if (drawing.size > 0) return;
      cancelAnimationFrame(request);
      clearTimeout(timer);
    });
  });
}
