import {
  add,
  clamp,
  constant,
  div,
  equal,
  gradual,
  greater,
  lerp,
  less,
  lessOrEqual,
  lookup,
  max,
  mul,
  risingEdge,
  select,
  type Signal,
  state,
  sub,
  sumSteps,
} from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, gate } from '../definition/inlets.ts';
import { list } from '../definition/options.ts';
import { type Envelope, Mark, MOST_POINTS, POINT_LENGTH, readEnvelope, steepnessOf } from './envelope-points.ts';

const STRUCK_AND_HELD = [
  [0, 0, 0, Mark.none],
  [0.02, 1, 0, Mark.none],
  [0.25, 0.3, 0.5, Mark.none],
  [0.6, 0.6, 0, Mark.sustain],
  [1, 0, 0.6, Mark.none],
];

/** Segments are numbered by the points that they lead to. Segment 0 is the rest, at the last level. */
function follow({ points, sustain, loopStart, loopEnd }: Envelope, gate: Signal, step: Signal): Signal {
  const last = points.length - 1;
  const [times, levels] = [0, 1].map((column) => points.map((point) => point[column]));
  const ofSegment = (segment: Signal, atRest: number, value: (index: number) => number): Signal =>
    lookup(
      Float32Array.from(points, (_, index) => (index === 0 ? atRest : value(index))),
      segment,
    );

  const [was, kept, keptOffset] = [state(), state(), state()];
  const before = select(was, kept, levels[last]);
  const [open, starts] = [greater(gate, 0), risingEdge(gate)];
  const hasRelease = sustain >= 0 && sustain < last;
  const releases = hasRelease ? mul(sub(1, open), greater(was, 0), lessOrEqual(was, sustain)) : 0;
  const end = ofSegment(was, 0, (index) => times[index]);
  const mayStay = sustain > 0 || loopStart >= 0 ? mul(open, equal(was, loopEnd)) : 0;
  const afterStaying = (time: Signal): Signal => (loopStart >= 0 ? sub(time, times[loopEnd] - times[loopStart]) : end);

  let arrives: Signal = constant(0);
  const time = sumSteps(
    () => select(was, step, 0),
    (sum) => {
      arrives = mul(greater(was, 0), lessOrEqual(end, sum));
      return select(
        starts,
        0,
        select(releases, times[sustain] ?? 0, select(mul(arrives, mayStay), afterStaying(sum), sum)),
      );
    },
  );
  const onward = select(mayStay, loopStart >= 0 ? loopStart + 1 : was, select(less(was, last), add(was, 1), 0));
  const segment = (was.next = select(starts, 1, select(releases, sustain + 1, select(arrives, onward, was))));

  // An envelope that ends where it starts goes on from wherever it is. Any other jumps to its first level.
  const startOffset = levels[0] === levels[last] ? sub(before, levels[0]) : 0;
  const releaseOffset = sub(before, levels[sustain] ?? 0);
  const offset = (keptOffset.next = select(
    starts,
    startOffset,
    select(releases, releaseOffset, select(arrives, 0, keptOffset)),
  ));

  const perSecond = ofSegment(segment, 0, (index) => 1 / Math.max(times[index] - times[index - 1], 1e-9));
  const share = clamp(
    sub(
      1,
      mul(
        sub(
          ofSegment(segment, 0, (index) => times[index]),
          time,
        ),
        perSecond,
      ),
    ),
    0,
    1,
  );
  const steepness = ofSegment(segment, 1, (index) => steepnessOf(points[index][2]));
  const toGo = div(sub(1, share), add(1, mul(share, sub(steepness, 1))));
  const [from, to] = [1, 0].map((back) => ofSegment(segment, levels[last], (index) => levels[index - back]));
  return (kept.next = lerp(to, add(from, offset), toGo));
}

export const envelope = defineNode({
  type: 'envelope',
  title: 'Drawn envelope',
  family: 'performance',
  summary: 'An envelope through any number of points, which can wait at one of them or loop while the gate is open.',
  keywords: ['mseg', 'breakpoint', 'function', 'multi-segment', 'loop', 'line~', 'shape'],
  example: 'motion-pad',
  picture: 'envelope',
  options: {
    points: list({
      initial: STRUCK_AND_HELD.flat(),
      shortest: 2 * POINT_LENGTH,
      longest: MOST_POINTS * POINT_LENGTH,
      shown: 'envelope',
      help: 'For each point: its time in seconds, its level, a bend from −1 to 1, and a mark (1 to sustain, 2 to start the loop).',
    }),
  },
  inlets: ({ points }) => {
    readEnvelope(points);
    return {
      gate: gate({ initial: 1, help: 'Starts it, and releases it. Unwired, it is open from the start.' }),
      speed: amount({ initial: 1, min: 0.05, max: 20, taper: 'log', help: 'At 2 it takes half the time.' }),
      level: amount({ initial: 1, help: 'Scales the envelope. Wire a velocity here.' }),
    };
  },
  outlets: ['out'],
  build: ({ gate, speed, level }, { options, sampleRate }) => ({
    out: mul(gradual(follow(readEnvelope(options.points), gate, div(max(speed, 0), sampleRate))), level),
  }),
});
