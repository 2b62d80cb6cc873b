import { type NodeDefinition } from '../define.ts';
import { input, output, scope } from './terminals.ts';

export const IO: readonly NodeDefinition[] = [output, input, scope];
