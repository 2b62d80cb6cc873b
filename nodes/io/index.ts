import { type NodeDefinition } from '../definition/define.ts';
import { input, output, scope } from './terminals.ts';

export const IO: readonly NodeDefinition[] = [output, input, scope];
