// A wave of straight lines, mended round each edge. The phase tells how far off the edges are, so nothing is delayed.
import {
  abs,
  accumulatePhase,
  add,
  ceil,
  clamp,
  div,
  floor,
  fract,
  less,
  lessOrEqual,
  max,
  min,
  mul,
  type Operand,
  risingEdge,
  select,
  type Signal,
  sub,
} from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, cycles, gate, hertz, type Inlet } from '../definition/inlets.ts';
import { choice } from '../definition/options.ts';
import { cornerResidue, stepResidue } from './band-limiting.ts';

const NARROWEST = 0.01;

/** Where in the cycle the wave jumps, or its slope does. */
interface Edge {
  readonly at: Operand;
  readonly jump?: Operand;
  readonly turn?: Operand;
}

interface Wave {
  readonly edges: readonly Edge[];
  value(phase: Operand): Signal;
  /** From the start of the cycle. */
  area(phase: Operand): Signal;
  slope?(phase: Operand): Signal;
}

const WAVES = {
  saw: () => ({
    edges: [{ at: 1, jump: -2 }],
    value: (phase) => sub(mul(2, phase), 1),
    area: (phase) => mul(phase, sub(phase, 1)),
  }),
  pulse: (width) => ({
    edges: [
      { at: width, jump: -2 },
      { at: 1, jump: 2 },
    ],
    value: (phase) => select(lessOrEqual(phase, width), 1, -1),
    area: (phase) => sub(mul(2, min(phase, width)), phase),
  }),
  triangle: () => ({
    edges: [
      { at: 0.5, turn: -8 },
      { at: 1, turn: 8 },
    ],
    value: (phase) => sub(1, mul(4, abs(sub(phase, 0.5)))),
    area: (phase) => mul(sub(phase, 0.5), sub(1, mul(2, abs(sub(phase, 0.5))))),
    slope: (phase) => select(lessOrEqual(phase, 0.5), 4, -4),
  }),
} satisfies Record<string, (width: Signal) => Wave>;

/** For an edge that came `since` cycles ago and comes again in `until`, at `step` cycles a sample. */
function mending({ jump, turn }: Omit<Edge, 'at'>, since: Signal, until: Signal, step: Signal): Signal {
  const [behind, ahead] = [since, until].map((distance) => mul(distance, div(1, step)));
  return add(
    ...(jump === undefined ? [] : [mul(jump, sub(stepResidue(ahead), stepResidue(behind)))]),
    ...(turn === undefined ? [] : [mul(turn, step, add(cornerResidue(ahead), cornerResidue(behind)))]),
  );
}

function running(wave: Wave, phase: Signal, step: Signal): Signal {
  const mendings = wave.edges.map((edge) => {
    const since = edge.at === 1 ? phase : add(sub(phase, edge.at), lessOrEqual(phase, edge.at));
    return mending(edge, since, sub(1, since), step);
  });
  return add(sub(wave.value(phase), wave.area(1)), ...mendings);
}

/** The wave runs `ratio` times as fast as the master phase, and starts again with it. */
function synced(wave: Wave, master: Signal, masterStep: Signal, ratio: Signal): Signal {
  const [position, step] = [mul(master, ratio), mul(masterStep, ratio)];
  const [cycle, lastCycle] = [floor(position), sub(ceil(ratio), 1)];
  const [phase, lastPhase] = [sub(position, cycle), sub(ratio, lastCycle)];
  const left = sub(ratio, position);
  const mendings = wave.edges.map(({ at, ...edge }) => {
    // Edges are numbered by their cycles. The nearest may lie across a restart, and there may be none at all.
    const [passed, last] = [sub(cycle, lessOrEqual(phase, at)), sub(lastCycle, lessOrEqual(lastPhase, at))];
    const since = sub(position, add(at, select(less(passed, 0), sub(last, ratio), passed)));
    const until = select(less(passed, last), sub(add(passed, 1, at), position), add(left, at));
    return select(less(last, 0), 0, mending(edge, since, until, step));
  });
  const restart = {
    jump: sub(wave.value(0), wave.value(lastPhase)),
    turn: wave.slope && sub(wave.slope(0), wave.slope(lastPhase)),
  };
  const mean = div(add(mul(lastCycle, wave.area(1)), wave.area(lastPhase)), ratio);
  return add(sub(wave.value(phase), mean), mending(restart, position, left, step), ...mendings);
}

export const vco = defineNode({
  type: 'vco',
  title: 'VCO',
  family: 'sources',
  summary: 'The ordinary oscillator: a saw, a pulse or a triangle, band-limited and free of DC, with hard sync.',
  formula: 'saw: harmonic n is 2/(πn); pulse: 4·sin(πn·width)/(πn); triangle: 8/(πn)² for odd n',
  keywords: [
    'saw',
    'sawtooth',
    'square',
    'pulse',
    'triangle',
    'pwm',
    'sync',
    'hard sync',
    'oscillator',
    'analog',
    'blep',
  ],
  example: 'sync-lead',
  options: {
    shape: choice(['saw', 'pulse', 'triangle']),
    sync: choice(['off', 'hard'], 'hard runs the wave faster by ratio, and restarts it at the frequency.'),
  },
  inlets: ({ sync }): Record<string, Inlet> => ({
    frequency: hertz(),
    width: amount({ initial: 0.5, min: NARROWEST, max: 1 - NARROWEST, help: 'Of the pulse. At 0.5 it is a square.' }),
    ...(sync === 'hard' && { ratio: amount({ initial: 2.5, min: 1, max: 16, taper: 'log', help: 'Sweep this.' }) }),
    phase: cycles({ help: 'An offset. Wire a unison’s phase here.' }),
    reset: gate({ help: 'Turning positive starts the cycle again, with no band-limiting.' }),
  }),
  outlets: ['out'],
  build: ({ frequency, width, ratio, phase, reset }, { options, sampleRate }) => {
    const wave: Wave = WAVES[options.shape](clamp(width, NARROWEST, 1 - NARROWEST));
    const master = fract(add(accumulatePhase(frequency, sampleRate, risingEdge(reset)), phase));
    const step = max(mul(abs(frequency), div(1, sampleRate)), 1e-9);
    const out = options.sync === 'hard' ? synced(wave, master, step, max(ratio, 0.01)) : running(wave, master, step);
    // Near Nyquist nothing would be left but aliases.
    return { out: mul(out, clamp(mul(sub(0.5, step), 10), 0, 1)) };
  },
});
