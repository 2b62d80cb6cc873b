import {
  abs,
  accumulatePhase,
  add,
  clamp,
  div,
  equal,
  exp2,
  feedback,
  fract,
  hasStarted,
  lerp,
  less,
  max,
  min,
  mul,
  previous,
  round,
  select,
  sub,
} from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, audio, hertz } from '../definition/inlets.ts';

export const crusher = defineNode({
  type: 'crusher',
  title: 'Bit crusher',
  family: 'effects',
  summary: 'Holds its input at a lower sample rate, and rounds it to fewer bits. The aliasing is the point.',
  formula: 'out = round(held·2^(bits − 1))/2^(bits − 1)',
  keywords: ['bitcrush', 'bitcrusher', 'crush', 'decimate', 'downsample', 'lo-fi', 'redux', '8-bit'],
  example: 'chip-lead',
  inlets: {
    in: audio(),
    bits: amount({ initial: 8, min: 1, max: 16 }),
    rate: hertz({ initial: 12000, min: 100, max: 48000, help: 'From the patch’s own rate up, nothing is held.' }),
    mix: amount({ initial: 1 }),
  },
  outlets: ['out'],
  build: ({ in: x, bits, rate, mix }, { sampleRate }) => {
    // Half a sample ahead, so that a rate which divides the patch's own holds for the same time every time.
    const step = min(div(abs(rate), sampleRate), 1);
    const phase = fract(add(accumulatePhase(abs(rate), sampleRate), mul(step, 0.5)));
    const isDue = max(less(phase, previous(phase)), max(equal(step, 1), sub(1, hasStarted())));
    const held = feedback((last) => select(isDue, x, last));
    const levels = exp2(sub(clamp(bits, 0, 24), 1));
    return { out: lerp(x, mul(round(mul(held, levels)), div(1, levels)), mix) };
  },
});
