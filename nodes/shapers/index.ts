import { type NodeDefinition } from '../define.ts';
import { waveshaper } from './waveshaper.ts';

export const SHAPERS: readonly NodeDefinition[] = [waveshaper];
