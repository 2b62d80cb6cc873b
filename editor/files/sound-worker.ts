// Reads a sound file and packs it for a node, away from the page.
import { readSound } from '../../engine/media/sound-reader.ts';
import { soundToText } from '../../engine/media/stored-sound.ts';
import { cycleInWav } from '../../engine/media/wav-cycle.ts';

export type SoundReply = { readonly sound: string } | { readonly failure: string };

onmessage = async ({ data: file }: MessageEvent<Blob>) => {
  try {
    const bytes = new Uint8Array(await file.arrayBuffer());
    postMessage({ sound: soundToText({ ...(await readSound(bytes)), cycle: cycleInWav(bytes) }) } satisfies SoundReply);
  } catch (error) {
    postMessage({ failure: error instanceof Error ? error.message : String(error) } satisfies SoundReply);
  }
};
