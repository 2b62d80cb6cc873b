import { type NodeDefinition } from '../define.ts';

export const ANALYSIS: readonly NodeDefinition[] = [];
