import { type NodeDefinition } from '../definition/define.ts';
import { sample } from './sample.ts';
import { wavetable } from './wavetable.ts';

export const SOUNDS: readonly NodeDefinition[] = [sample, wavetable];
