import { type NodeDefinition } from '../define.ts';

export const FORMANTS: readonly NodeDefinition[] = [];
