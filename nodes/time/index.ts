import { type NodeDefinition } from '../define.ts';

export const TIME: readonly NodeDefinition[] = [];
