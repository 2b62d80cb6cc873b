import { type Circuit, rewrite } from '../signal/graph.ts';
import { type Signal } from '../signal/signal.ts';

const CAN_BLOW_UP: ReadonlySet<Signal['op']> = new Set(['div', 'sqrt', 'exp2', 'log2', 'pow']);

/** Watches the operations that can turn ordinary numbers into NaN or infinity, so that a fault has an address. */
export function watchRisks(circuit: Circuit): Circuit {
  return rewrite(circuit, (signal) =>
    CAN_BLOW_UP.has(signal.op) ? { op: 'watch', args: [signal], owner: signal.owner } : signal,
  );
}
