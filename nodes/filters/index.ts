import { type NodeDefinition } from '../definition/define.ts';
import { allpass } from './allpass.ts';
import { dcblocker } from './dcblocker.ts';
import { differentiator } from './differentiator.ts';
import { equalizer } from './equalizer.ts';
import { hilbert } from './hilbert.ts';
import { integrator } from './integrator.ts';
import { ladder } from './ladder.ts';
import { onePole, svf } from './tuned.ts';

export const FILTERS: readonly NodeDefinition[] = [
  ladder,
  hilbert,
  integrator,
  differentiator,
  dcblocker,
  onePole,
  svf,
  equalizer,
  allpass,
];
