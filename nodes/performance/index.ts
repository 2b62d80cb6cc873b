import { type NodeDefinition } from '../definition/define.ts';
import { adsr } from './adsr.ts';
import { controller } from './controller.ts';
import { note, voiceMixer } from './note.ts';
import { clock, sequencer } from './sequencing.ts';

export const PERFORMANCE: readonly NodeDefinition[] = [note, adsr, voiceMixer, controller, clock, sequencer];
