import { type NodeDefinition } from '../definition/define.ts';
import { chorus } from './chorus.ts';
import { crusher } from './crusher.ts';
import { compressor, limiter } from './dynamics.ts';
import { reverb } from './reverb.ts';
import { stereoDelay } from './stereo-delay.ts';

export const EFFECTS: readonly NodeDefinition[] = [stereoDelay, reverb, chorus, compressor, limiter, crusher];
