import { type NodeDefinition } from '../define.ts';
import { note, voiceMixer } from './note.ts';

export const PERFORMANCE: readonly NodeDefinition[] = [note, voiceMixer];
