import {
  abs,
  add,
  ceil,
  clamp,
  delayLine,
  div,
  feedback,
  lessOrEqual,
  max,
  min,
  mul,
  previous,
  round,
  select,
  type Signal,
  state,
  sub,
} from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { audio, hertz } from '../definition/inlets.ts';
import { choice } from '../definition/options.ts';

/** Four moving averages of D samples put the corner at this many cycles in D samples. */
const CORNER_CYCLES = 0.42;
const AVERAGES = 4;
const LOWEST_LINEAR_PHASE_CUTOFF = 2;

/** The bilinear one-pole high-pass. It differences first, so that a steady input decays to exactly 0. */
function onePole(x: Signal, cutoff: Signal, sampleRate: Signal): Signal {
  const angle = min(mul(abs(cutoff), div(Math.PI, sampleRate)), 1);
  const share = div(angle, add(1, angle));
  const change = mul(sub(1, share), sub(x, previous(x)));
  return feedback((y) => add(y, sub(change, mul(mul(2, share), y))));
}

/** A delayed input minus its moving average (Yates and Lyons, 2008). */
function linearPhase(x: Signal, cutoff: Signal, sampleRate: Signal): Signal {
  const longest = ceil(div(mul(CORNER_CYCLES, sampleRate), LOWEST_LINEAR_PHASE_CUTOFF));
  const length = clamp(
    round(div(mul(CORNER_CYCLES, sampleRate), max(abs(cutoff), LOWEST_LINEAR_PHASE_CUTOFF))),
    2,
    longest,
  );

  // A running sum drifts. So a second one starts afresh for each window, and replaces the first when it is full.
  const [counted, lastWindow] = [state(), state()];
  const count = add(counted, 1);
  const full = lessOrEqual(length, count);
  const span = select(full, count, select(lastWindow, lastWindow, length));
  counted.next = select(full, 0, count);
  lastWindow.next = span;
  const weight = div(1, span);
  const average = (input: Signal): Signal => {
    const line = delayLine(longest);
    line.write(input);
    const gathered = state();
    const fresh = add(gathered, input);
    gathered.next = select(full, 0, fresh);
    return mul(
      weight,
      feedback((sum) => select(full, fresh, add(sum, sub(input, line.tap(span))))),
    );
  };

  const dry = delayLine(mul(2, longest));
  dry.write(x);
  return sub(dry.tap(sub(mul(2, length), 2)), Array.from({ length: AVERAGES }).reduce<Signal>(average, x));
}

export const dcblocker = defineNode({
  type: 'dcblocker',
  title: 'DC blocker',
  family: 'filters',
  summary: 'Removes a signal’s steady offset.',
  formula: 'y[n] = g·(in[n] − in[n−1]) + (2g − 1)·y[n−1], g = 1/(1 + π·cutoff/rate)',
  keywords: ['highpass', 'offset', 'hip~'],
  example: 'modfm-saw-by-hand',
  options: {
    mode: choice(
      ['one-pole', 'linear-phase'],
      'linear-phase keeps a waveform’s shape, but delays it by 0.84/cutoff seconds, and goes no lower than 2 Hz.',
    ),
  },
  inlets: { in: audio(), cutoff: hertz({ initial: 10, max: 200 }) },
  outlets: ['out'],
  readout: ({ cutoff }, { mode }) => {
    const delay = (2 * CORNER_CYCLES) / Math.max(Math.abs(cutoff), LOWEST_LINEAR_PHASE_CUTOFF);
    return mode === 'linear-phase' ? `delays by ${Math.round(1000 * delay)} ms` : undefined;
  },
  build: ({ in: x, cutoff }, { options, sampleRate }) => ({
    out: (options.mode === 'one-pole' ? onePole : linearPhase)(x, cutoff, sampleRate),
  }),
});
