import { LivePlayer } from '../../engine/web/live-player.ts';
import { compilePatch, liveSettings } from './build.ts';
import { type Patch } from '../format/patch.ts';

/** Plays a patch in the page. Call it from a click or a key press. */
export async function playPatch(patch: Patch): Promise<LivePlayer> {
  const player = await LivePlayer.start();
  try {
    player.load(compilePatch(patch, liveSettings(player.context.sampleRate)).program);
    return player;
  } catch (error) {
    await player.stop();
    throw error;
  }
}
