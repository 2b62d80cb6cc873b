import { type NodeDefinition } from '../define.ts';
import { hilbert } from './hilbert.ts';
import { integrator } from './integrator.ts';
import { dcblocker } from './dcblocker.ts';

export const FILTERS: readonly NodeDefinition[] = [hilbert, integrator, dcblocker];
