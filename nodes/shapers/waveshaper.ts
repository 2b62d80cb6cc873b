import {
  abs,
  add,
  clamp,
  cos,
  div,
  exp,
  exp2,
  max,
  mul,
  round,
  sign,
  type Signal,
  sin,
  square,
  sub,
  tanh,
} from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, audio } from '../definition/inlets.ts';
import { choice } from '../definition/options.ts';

/** The knob's end: a full-scale input must not overflow. */
const MOST_EXP_DRIVE = 25;

/** The triangle wave that follows x between −1 and 1. */
function fold(x: Signal): Signal {
  const turns = mul(sub(x, 1), 0.25);
  return sub(1, mul(4, abs(sub(turns, round(turns)))));
}

const SHAPES = {
  tanh,
  exp,
  sin,
  cos,
  abs,
  sign,
  square,
  cauchy: (x) => div(1, add(1, square(x))),
  gauss: (x) => exp2(mul(square(x), -Math.LOG2E)),
  cube: (x) => mul(square(x), x),
  clip: (x) => clamp(x, -1, 1),
  fold,
  rectify: (x) => max(x, 0),
  softsign: (x) => div(x, add(1, abs(x))),
} satisfies Record<string, (x: Signal) => Signal>;

export const waveshaper = defineNode({
  type: 'waveshaper',
  title: 'Waveshaper',
  family: 'shapers',
  summary: 'Bends its input through a curve. More drive gives more harmonics.',
  formula: 'out = f(drive × in)',
  keywords: ['distortion', 'saturate', ...Object.keys(SHAPES)],
  example: 'modfm-formant-by-hand',
  picture: 'transfer',
  options: {
    shape: choice(
      Object.keys(SHAPES) as (keyof typeof SHAPES)[],
      'The curve f. square is x², cauchy 1/(1 + x²), gauss e^(−x²) and softsign x/(1 + |x|); sin and cos take radians.',
    ),
  },
  inlets: ({ shape }) => ({
    in: audio(),
    drive: amount({ initial: 1, max: shape === 'exp' ? MOST_EXP_DRIVE : 100, taper: 'log' }),
  }),
  outlets: ['out'],
  build: ({ in: x, drive }, { options }) => ({ out: SHAPES[options.shape](mul(drive, x)) }),
});
