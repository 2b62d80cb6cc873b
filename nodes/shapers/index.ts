import { type NodeDefinition } from '../definition/define.ts';
import { chebyshevShaper, curve } from './curves.ts';
import { phaseKnee, phasePower, phaseSync } from './phase.ts';
import { waveshaper } from './waveshaper.ts';

export const SHAPERS: readonly NodeDefinition[] = [
  waveshaper,
  chebyshevShaper,
  curve,
  phaseKnee,
  phasePower,
  phaseSync,
];
