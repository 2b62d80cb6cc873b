import { type NodeDefinition } from '../definition/define.ts';
import { formantTable } from './formant-table.ts';

export const FORMANTS: readonly NodeDefinition[] = [formantTable];
