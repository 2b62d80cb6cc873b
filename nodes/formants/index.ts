import { type NodeDefinition } from '../definition/define.ts';
import { formantTable } from './formant-table.ts';
import { lyrics } from './lyrics.ts';
import { phonemeTable } from './phoneme-table.ts';

export const FORMANTS: readonly NodeDefinition[] = [formantTable, lyrics, phonemeTable];
