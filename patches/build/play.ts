import { LivePlayer } from '../../engine/runtime/live.ts';
import { supportsRelaxedSimd } from '../../engine/wasm/support.ts';
import { compilePatch } from './build.ts';
import { type Patch } from '../format/patch.ts';

/** Plays a patch in the page. Call it from a click or a key press. */
export async function playPatch(patch: Patch): Promise<LivePlayer> {
  const player = await LivePlayer.start();
  try {
    player.load(compilePatch(patch, { sampleRate: player.context.sampleRate, relaxed: supportsRelaxedSimd() }).program);
    return player;
  } catch (error) {
    await player.stop();
    throw error;
  }
}
