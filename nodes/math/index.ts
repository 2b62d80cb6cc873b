import { type NodeDefinition } from '../definition/define.ts';
import { add, gain, ringmod, subtract } from './arithmetic.ts';
import { formula } from './formula/formula.ts';
import { crossfade, mixer, pan } from './mixing.ts';
import { clip, compare, divide, scale, wrap } from './ranges.ts';

export const MATH: readonly NodeDefinition[] = [
  ringmod,
  add,
  subtract,
  divide,
  gain,
  mixer,
  crossfade,
  pan,
  scale,
  clip,
  wrap,
  compare,
  formula,
];
