import { add, clamp, clenshaw, interpolate, mul, sub } from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, audio, bipolar, type Inlet } from '../definition/inlets.ts';
import { list, number } from '../definition/options.ts';

const driveInlet = amount({ initial: 1, help: 'Beyond ±1, drive × in is clipped.' });

export const chebyshevShaper = defineNode({
  type: 'chebyshev-shaper',
  title: 'Chebyshev shaper',
  family: 'shapers',
  summary: 'A curve that turns a full-scale cosine into exactly the harmonics asked for.',
  formula: 'out = Σ hₙ·Tₙ(drive × in), where Tₙ(cos θ) = cos nθ',
  keywords: ['polynomial', 'waveshaper', 'harmonics'],
  example: 'chebyshev-drawbars',
  picture: 'transfer',
  options: { harmonics: number({ initial: 8, min: 1, max: 32, whole: true }) },
  inlets: ({ harmonics }): Record<string, Inlet> => ({
    in: audio(),
    drive: driveInlet,
    ...Object.fromEntries(
      Array.from({ length: harmonics }, (_, index) => [`h${index + 1}`, bipolar({ initial: Number(index === 0) })]),
    ),
  }),
  outlets: ['out'],
  build: (inlets, { options }) => {
    const x = clamp(mul(inlets.drive, inlets.in), -1, 1);
    // Powers of x would cancel each other and lose most of a float32.
    const weights = Array.from({ length: options.harmonics }, (_, index) => inlets[`h${index + 1}`]);
    const [sum, before] = clenshaw(x, weights);
    return { out: sub(mul(x, sum), before) };
  },
});

export const curve = defineNode({
  type: 'curve',
  title: 'Drawn curve',
  family: 'shapers',
  summary: 'A waveshaper whose curve you draw.',
  formula: 'out = f(drive × in), with straight lines between the points',
  keywords: ['table', 'waveshaper', 'transfer function', 'draw', 'lookup'],
  example: 'dsf-growl',
  picture: 'transfer',
  options: {
    points: list({
      initial: [-1, -0.95, -0.8, -0.5, 0, 0.5, 0.8, 0.95, 1],
      shortest: 2,
      longest: 1025,
      shown: 'curve',
      help: 'The output at evenly spaced inputs from −1 to 1.',
    }),
  },
  inlets: { in: audio(), drive: driveInlet },
  outlets: ['out'],
  build: ({ in: x, drive }, { options: { points } }) => {
    const position = mul(add(clamp(mul(drive, x), -1, 1), 1), (points.length - 1) / 2);
    return { out: interpolate(Float32Array.from(points), position) };
  },
});
