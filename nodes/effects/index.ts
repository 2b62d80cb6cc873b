import { type NodeDefinition } from '../definition/define.ts';
import { reverb } from './reverb.ts';
import { stereoDelay } from './stereo-delay.ts';

export const EFFECTS: readonly NodeDefinition[] = [stereoDelay, reverb];
