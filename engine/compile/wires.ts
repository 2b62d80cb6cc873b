import { type Circuit } from '../signal/graph.ts';
import { Rate } from '../signal/signal.ts';
import { rewrite } from './rewrite.ts';

/** Replaces each wire by its source, and settles the choices that waited to know what that source is. */
export function removeWires(circuit: Circuit): Circuit {
  return rewrite(circuit, {
    literal: true,
    once: (signal) => {
      if (signal.op === 'whenMoving') return signal.args[signal.args[0].rate === Rate.sample ? 1 : 0];
      return signal.op === 'wire' ? signal.args[0] : signal;
    },
  });
}
