import { abs, div, exp, feedback, lerp, mul, type Signal, TAU } from '../../engine/signal/index.ts';
import { audio } from '../definition/inlets.ts';

/** Effects add the voices up first, so they run once and their tails outlive the notes. */
export const STEREO_INLETS = {
  left: audio({ mixesVoices: true }),
  right: audio({ mixesVoices: true, follows: 'left' }),
};

/** The one-pole low-pass that dulls each repeat. */
export function damped(x: Signal, cutoff: Signal, sampleRate: Signal): Signal {
  const kept = exp(mul(abs(cutoff), div(-TAU, sampleRate)));
  return feedback((y) => lerp(x, y, kept));
}
