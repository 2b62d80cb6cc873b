// What the exporter tells the code that it exports.
import { type TimedMessage } from '../../../engine/midi/messages.ts';

export interface ExportedControl {
  /** The AudioParam's name: `node.inlet`. */
  readonly name: string;
  readonly label: string;
  readonly value: number;
  /** The knob's travel. It guides, and does not clip. */
  readonly min: number;
  readonly max: number;
  readonly unit: string;
  readonly taper: string;
}

export interface Description {
  readonly name: string;
  readonly controls: readonly ExportedControl[];
  readonly sampleRates: readonly number[];
  readonly playsNotes: boolean;
}

/** Deflated: the processor's script, the demo, a program for each sample rate, and then their modules. */
export interface Packed {
  readonly lengths: readonly number[];
  readonly data: string;
}

/** What the page's script gives the processor's. */
export interface Setup {
  readonly processorName: string;
  readonly controls: readonly ExportedControl[];
}

/** Times are on the context's clock. Any other order is answered, once all before it have arrived. */
export type Order = readonly TimedMessage[] | 'panic' | 'dispose' | 'confirm';
