import { type NodeDefinition } from '../define.ts';

export const EFFECTS: readonly NodeDefinition[] = [];
