import { claim, inOrder, mustGet, withArguments } from '../signal/graph.ts';
import { designHalfBand, doubleRate, type HalfBand, halveRate } from '../signal/half-band.ts';
import { type Signal, type State } from '../signal/signal.ts';

/** The band that passes, as a share of the outer sample rate: 20 kHz at 44.1 kHz. */
const PASSBAND = 20000 / 44100;
const REJECTION_DB = 100;

/** One filter for each doubling. Later ones have a wider gap to work in, and cost less. */
function filtersFor(factor: number): HalfBand[] {
  return Array.from({ length: Math.log2(factor) }, (_, doubling) => {
    const edge = doubling === 0 ? PASSBAND : 1 - PASSBAND;
    return designHalfBand(0.25 - edge / 2 ** (doubling + 1), REJECTION_DB);
  });
}

/** One outer sample of x as `factor` inner ones. A knob needs no filter, and stays a knob. */
export function upsample(x: Signal, factor: number, owner: string, port: string): Signal[] {
  const filtered = filtersFor(factor).reduce(doubleRate, [x]);
  const samples = filtered.map((sample): Signal => ({ op: 'whenMoving', args: [x, sample] }));
  claim(samples, owner, `up${factor}.${port}`);
  return samples;
}

export function downsample(samples: Signal[], owner: string, port: string): Signal {
  const [filtered] = filtersFor(samples.length).reduceRight(halveRate, samples);
  const result: Signal = { op: 'whenMoving', args: [samples[0], filtered] };
  claim([result], owner, `down${samples.length}.${port}`);
  return result;
}

/**
 * Copies a graph once for each inner sample, each copy taking its state from the one before, and gives every
 * result's run of samples. The rest of the compiler never learns that anything runs faster. The graph's cycles
 * must have their delays already.
 */
export function unroll(
  results: readonly Signal[],
  inputs: ReadonlyMap<Signal, readonly Signal[]>,
  factor: number,
): Signal[][] {
  const body = inOrder(results, (signal) => inputs.has(signal));
  const stored = new Map<State, State>();
  const turns: Map<Signal, Signal>[] = [];
  for (let turn = 0; turn < factor; turn++) {
    const copies = new Map([...inputs].map(([input, samples]) => [input, samples[turn]]));
    for (const signal of body) {
      if (signal.op === 'state' && turn > 0) {
        copies.set(signal, mustGet(turns[turn - 1], signal.next));
      } else if (signal.op === 'state') {
        stored.set(signal, { ...signal });
        copies.set(signal, mustGet(stored, signal));
      } else {
        const args = signal.args.map((arg) => mustGet(copies, arg));
        copies.set(signal, signal.op === 'wire' ? args[0] : withArguments(signal, args));
      }
    }
    turns.push(copies);
  }
  for (const [original, copy] of stored) copy.next = mustGet(turns[factor - 1], original.next);
  return results.map((result) => turns.map((copies) => mustGet(copies, result)));
}
