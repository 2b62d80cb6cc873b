import { watchPostEffect } from 'vue';
import { isPlaying } from '../sound/session.ts';

/** About 30 frames a second, which leaves the page time for editing. */
const LEAST_FRAME_MS = 30;

/** Calls `draw` when anything that it reads changes, and while playing for every frame too. */
export function useFrames(draw: () => void): void {
  watchPostEffect(draw);
  watchPostEffect((onCleanup) => {
    if (!isPlaying.value) return;
    let drawn = 0;
    let request = requestAnimationFrame(function tick(now: number): void {
      request = requestAnimationFrame(tick);
      if (now - drawn < LEAST_FRAME_MS) return;
      drawn = now;
      draw();
    });
    onCleanup(() => cancelAnimationFrame(request));
  });
}
