import { type NodeDefinition } from '../definition/define.ts';
import { lfo } from './lfo.ts';
import { smoother } from './smoother.ts';
import { value } from './value.ts';

export const CONTROL: readonly NodeDefinition[] = [value, lfo, smoother];
