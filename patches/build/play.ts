import { LivePlayer } from '../../engine/web/live-player.ts';
import workletScript from '../../engine/web/worklet.ts?bundled';
import { compilePatch, liveSettings } from './build.ts';
import { type Patch } from '../format/patch.ts';

export interface PlaySettings {
  /** Where the page serves a copy of `sideband/worklet.js`. */
  readonly workletUrl?: string | URL;
}

/** The file beside the library may not survive bundling. The library then makes the worklet from its own copy. */
async function loadUsualWorklet(worklet: Worklet, besideLibrary: string): Promise<void> {
  const isLoaded =
    besideLibrary !== '' &&
    (await worklet.addModule(besideLibrary).then(
      () => true,
      () => false,
    ));
  if (isLoaded) return;
  const url = URL.createObjectURL(new Blob([workletScript], { type: 'text/javascript' }));
  await worklet.addModule(url).finally(() => URL.revokeObjectURL(url));
}

/** Plays a patch in the page. Call it from a click or a key press. */
export async function playPatch(patch: Patch, { workletUrl }: PlaySettings = {}): Promise<LivePlayer> {
  const player = await LivePlayer.start(workletUrl ? (worklet) => worklet.addModule(workletUrl) : loadUsualWorklet);
  try {
    player.load(compilePatch(patch, liveSettings(player.context.sampleRate)).program);
    return player;
  } catch (error) {
    await player.stop();
    throw error;
  }
}
