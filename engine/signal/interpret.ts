import { type Circuit, inOrder, mustGet } from './graph.ts';
import { meaningOf } from './operations.ts';
import { highestValue } from './rate.ts';
import { type DelayBuffer, type Signal } from './signal.ts';
import { type VoiceControl } from './sources.ts';

export interface Scene {
  readonly controls?: ReadonlyMap<string, number>;
  /** The sounding voices. */
  readonly voices?: readonly Partial<Record<VoiceControl, number>>[];
  readonly inputs?: readonly ArrayLike<number>[];
}

type Lanes = Float64Array;

/** A power of two with room to spare, since an oversampled line is written several times in a sample. */
const capacityOf = ({ reach }: DelayBuffer): number => 2 ** (32 - Math.clz32(highestValue(reach) + 4096));

/**
 * Runs a resolved circuit in float64 with `Math.*`, every signal for every voice at every sample. It is the plain
 * statement of what a circuit means, and the oracle that compiled code is tested against. It never plays.
 */
export function interpret(circuit: Circuit, frames: number, scene: Scene = {}): Map<string, Float64Array> {
  const { controls, voices = [], inputs = [] } = scene;
  const width = Math.max(1, voices.length);
  const signals = inOrder(circuit.values());
  const values = new Map(signals.map((signal) => [signal, new Float64Array(width)]));
  const lanesOf = (signal: Signal): Lanes => mustGet(values, signal);
  const buffers = new Map<DelayBuffer, Float64Array>();
  let frame = 0;

  /** How to compute one lane of a signal, or nothing if it does not change within the loop. */
  const ruleFor = (signal: Signal): ((lane: number) => number) | undefined => {
    const own = lanesOf(signal);
    const [a = own, b = own, c = own] = signal.args.map(lanesOf);
    const meaning = meaningOf(signal.op);
    if (meaning) return (lane) => meaning(a[lane], b[lane], c[lane]);
    switch (signal.op) {
      case 'gradual':
        return (lane) => a[lane];
      case 'constant':
        return void own.fill(signal.value);
      case 'control':
        // Controls reach compiled code as float32, and the two must start from the same numbers.
        return void own.forEach((_, lane) => {
          const sounding: Partial<Record<string, number>> = { presence: Number(lane < voices.length), ...voices[lane] };
          own[lane] = Math.fround(
            (signal.perVoice ? sounding[signal.name] : controls?.get(signal.name)) ?? signal.value,
          );
        });
      case 'state':
        return undefined;
      case 'input':
        return () => inputs[signal.immediate]?.[frame] ?? 0;
      case 'lookup':
        return (lane) => signal.table[a[lane]];
      case 'mix':
        return (lane) => (lane > 0 ? own[0] : a.reduce((sum, x, voice) => (b[voice] ? sum + x * b[voice] : sum), 0));
      case 'tap':
      case 'write': {
        const { buffer } = signal;
        const capacity = capacityOf(buffer);
        const entryOf = (cursor: number, lane: number): number => (cursor & (capacity - 1)) * width + lane;
        const memory = buffers.get(buffer) ?? new Float64Array(capacity * width);
        buffers.set(buffer, memory);
        if (signal.op === 'tap') return (lane) => memory[entryOf(a[lane] - b[lane], lane)];
        return (lane) => {
          memory[entryOf(a[lane], lane)] = b[lane];
          return (a[lane] + 1) | 0;
        };
      }
      default:
        throw new Error(`A resolved circuit has no "${signal.op}".`);
    }
  };

  const steps = signals.flatMap((signal) => {
    const rule = ruleFor(signal);
    return rule ? [{ rule, lanes: lanesOf(signal) }] : [];
  });
  const states = signals.flatMap((signal) =>
    signal.op === 'state'
      ? [{ lanes: lanesOf(signal), next: lanesOf(signal.next), held: new Float64Array(width) }]
      : [],
  );
  const results = [...circuit].map(([name, signal]) => ({
    name,
    lanes: lanesOf(signal),
    samples: new Float64Array(frames),
  }));

  for (; frame < frames; frame++) {
    for (const { rule, lanes } of steps) for (let lane = 0; lane < width; lane++) lanes[lane] = rule(lane);
    for (const { lanes, samples } of results) samples[frame] = lanes[0];
    for (const { next, held } of states) for (let lane = 0; lane < width; lane++) held[lane] = next[lane];
    for (const { lanes, held } of states) for (let lane = 0; lane < width; lane++) lanes[lane] = held[lane];
  }
  return new Map(results.map(({ name, samples }) => [name, samples]));
}
