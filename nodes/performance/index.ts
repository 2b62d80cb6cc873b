import { type NodeDefinition } from '../definition/define.ts';
import { adsr } from './adsr.ts';
import { arpeggiator } from './arpeggiator.ts';
import { controller } from './controller.ts';
import { envelope } from './envelope.ts';
import { note, voiceMixer } from './note.ts';
import { quantizer } from './quantizer.ts';
import { clock, sequencer } from './sequencing.ts';
import { transport } from './transport.ts';

export const PERFORMANCE: readonly NodeDefinition[] = [
  note,
  adsr,
  envelope,
  voiceMixer,
  controller,
  transport,
  clock,
  sequencer,
  arpeggiator,
  quantizer,
];
