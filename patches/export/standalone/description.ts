// What the exporter tells the code that it exports.
import { type TimedMessage } from '../../../engine/midi/messages.ts';
import type { Inlet } from '../../../nodes/definition/inlets.ts';

export interface ExportedControl {
  /** The AudioParam's name: `node.inlet`. */
  readonly name: string;
  readonly label: string;
  readonly value: number;
  /** The knob's travel. It guides, and does not clip. */
  readonly min: number;
  readonly max: number;
  readonly unit: string;
  readonly taper: Inlet['taper'];
}

/** Its AudioParam's value is the number of a choice. */
export interface Switch {
  /** `node.option` */
  readonly name: string;
  readonly label: string;
  readonly choices: readonly string[];
  readonly value: number;
}

/** Two knobs, moved together. A vowel plane also has one that `frees` the voice from its vowel. */
export interface ExportedPad {
  readonly label: string;
  readonly x: string;
  readonly y: string;
  readonly frees?: string;
}

export interface Description {
  readonly name: string;
  readonly controls: readonly ExportedControl[];
  readonly switches: readonly Switch[];
  readonly pads: readonly ExportedPad[];
  /** Rates that it is sure to take. */
  readonly sampleRates: readonly number[];
  readonly takesAnyRate: boolean;
  readonly playsNotes: boolean;
}

/** Deflated: the processor's script, the demo, the programs, and then their modules. */
export interface Packed {
  readonly lengths: readonly number[];
  /** In bytes, deflated. */
  readonly size: number;
  readonly data: string;
}

/** Base 85, with no character that a string or a script element would have to escape. */
export const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ!#$%()*+,-.:;=?@[]^_{|}';

/** What the page's script gives the processor's. */
export interface Setup extends Pick<Description, 'controls' | 'switches'> {
  readonly processorName: string;
}

/** Times are on the context's clock. Any other order is answered, once all before it have arrived. */
export type Order = readonly TimedMessage[] | 'panic' | 'dispose' | 'confirm';
