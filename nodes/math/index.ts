import { type NodeDefinition } from '../define.ts';
import { add, gain, ringmod, subtract } from './arithmetic.ts';
import { formula } from './formula/formula.ts';

export const MATH: readonly NodeDefinition[] = [ringmod, add, subtract, gain, formula];
