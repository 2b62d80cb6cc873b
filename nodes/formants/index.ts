import { type NodeDefinition } from '../define.ts';
import { formantTable } from './formant-table.ts';

export const FORMANTS: readonly NodeDefinition[] = [formantTable];
