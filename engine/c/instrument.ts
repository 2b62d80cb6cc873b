// What the C target is told of an instrument.
import { type LearntKnob } from '../program/program.ts';
import { type VoiceMode } from '../program/settings.ts';
import { type Circuit } from '../signal/graph.ts';

export interface NativeControl {
  /** `node.inlet`, or for a switch `node.option`. */
  readonly name: string;
  readonly label: string;
  readonly unit: string;
  /** For a switch, the number of its choice. */
  readonly value: number;
  readonly min: number;
  readonly max: number;
  readonly logarithmic: boolean;
  /** Present for a switch. */
  readonly choices?: readonly string[];
}

export interface NativeInstrument {
  readonly title: string;
  readonly voices: number;
  readonly mode: VoiceMode;
  readonly tempo?: number;
  /** Every knob and switch. The first `panelControls` are those that a host should show. */
  readonly controls: readonly NativeControl[];
  readonly panelControls: number;
  /** Values by the controls' names. */
  readonly presets: ReadonlyMap<string, ReadonlyMap<string, number>>;
  readonly learnt: readonly LearntKnob[];
  /** For each position of the switches, with the last switch counting fastest. Their sample rate is open. */
  readonly circuits: readonly Circuit[];
  /** The same for one usual rate, where knowing it makes the patch much cheaper. */
  readonly usual?: { readonly sampleRate: number; readonly circuits: readonly Circuit[] };
}
