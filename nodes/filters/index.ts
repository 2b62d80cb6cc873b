import { type NodeDefinition } from '../definition/define.ts';
import { dcblocker } from './dcblocker.ts';
import { differentiator } from './differentiator.ts';
import { hilbert } from './hilbert.ts';
import { integrator } from './integrator.ts';
import { onePole, svf } from './tuned.ts';

export const FILTERS: readonly NodeDefinition[] = [hilbert, integrator, differentiator, dcblocker, onePole, svf];
