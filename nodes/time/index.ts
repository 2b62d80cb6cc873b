import { type NodeDefinition } from '../definition/define.ts';
import { delay, unitDelay } from './delays.ts';
import { sampleHold } from './sample-hold.ts';

export const TIME: readonly NodeDefinition[] = [delay, unitDelay, sampleHold];
