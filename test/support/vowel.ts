import { Player } from '../../engine/player/player.ts';
import { compilePatch } from '../../patches/build/build.ts';
import { patchOf } from './patches.ts';

/** Compiles the `vowel` node once, and gives a function that turns its knobs and returns the settled sound. */
export function sing(options: object, sampleRate: number) {
  const player = new Player(sampleRate);
  player.load(
    compilePatch(patchOf({ voice: { type: 'vowel', options } }, 'voice.out>out.left'), { sampleRate }).program,
  );
  return (knobs: Record<string, number>, seconds: number) => {
    for (const [inlet, value] of Object.entries(knobs)) player.setKnob(`voice.${inlet}`, value);
    player.render([new Float32Array(0.1 * sampleRate)]);
    const samples = new Float32Array(Math.round(seconds * sampleRate));
    player.render([samples]);
    return samples;
  };
}
