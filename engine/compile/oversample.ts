import { fract, mul, round, select, sub } from '../signal/arithmetic.ts';
import { claim, copyOf, inOrder, mustGet } from '../signal/graph.ts';
import { designHalfBand, doubleRate, type HalfBand, halveRate, warpedLowpass } from '../signal/half-band.ts';
import { previous } from '../signal/memory.ts';
import { create, type Signal, type State } from '../signal/signal.ts';

// As shares of the outer sample rate: 20 and 21 kHz at 44.1 kHz.
const PASSBAND = 20000 / 44100;
const GUARD_BAND = 21000 / 44100;
const REJECTION_DB = 100;

/** One filter for each doubling, the first passing up to `edge`. Later ones have a wider gap, and cost less. */
function filtersFor(factor: number, edge: number): HalfBand[] {
  return Array.from({ length: Math.log2(factor) }, (_, doubling) =>
    designHalfBand(0.25 - (doubling === 0 ? edge : 1 - edge) / 2 ** (doubling + 1), REJECTION_DB),
  );
}

/** The ways to make `factor` inner samples of an outer one. */
const UPSAMPLERS = {
  filter: (x, factor) => filtersFor(factor, PASSBAND).reduce(doubleRate, [x]),
  hold: (x, factor) => new Array<Signal>(factor).fill(x),
  /** Straight lines, which take the short way round when a phase wraps. */
  phase: (x, factor) => {
    const change = sub(x, previous(x));
    const wraps = round(change);
    return Array.from({ length: factor }, (_, turn) => {
      const between = sub(x, mul(sub(change, wraps), 1 - (turn + 1) / factor));
      return select(wraps, fract(between), between);
    });
  },
} satisfies Record<string, (x: Signal, factor: number) => Signal[]>;

export type Upsampling = keyof typeof UPSAMPLERS;

/** One outer sample of x as `factor` inner ones. A knob needs nothing done, and stays a knob. */
export function upsample(x: Signal, factor: number, how: Upsampling, owner: string, port: string): Signal[] {
  const samples = UPSAMPLERS[how](x, factor).map((sample) => create('whenMoving', [x, sample]));
  claim(samples, owner, `up${factor}.${how}.${port}`);
  return samples;
}

export function downsample(samples: Signal[], owner: string, port: string): Signal {
  const [slowed] = filtersFor(samples.length, GUARD_BAND).reduceRight(halveRate, samples);
  // A half-band filter is only 3 dB down at Nyquist, so it lets aliases into the guard band. This clears them out.
  const filtered = warpedLowpass(slowed, PASSBAND, GUARD_BAND, REJECTION_DB);
  const result = create('whenMoving', [samples[0], filtered]);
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
        stored.set(signal, copyOf(signal));
        copies.set(signal, mustGet(stored, signal));
      } else {
        const args = signal.args.map((arg) => mustGet(copies, arg));
        copies.set(signal, signal.op === 'wire' ? args[0] : copyOf(signal, args));
      }
    }
    turns.push(copies);
  }
  for (const [original, copy] of stored) copy.next = mustGet(turns[factor - 1], original.next);
  return results.map((result) => turns.map((copies) => mustGet(copies, result)));
}
