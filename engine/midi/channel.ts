import { Controller, KEYS, Parameter } from './messages.ts';

export const DEFAULT_BEND_RANGE = 2;
/** The top and the middle of a value of 14 bits. */
export const TOP = 0x3fff;
export const CENTRE = 0x2000;

/** Seven bits as 14, so that 127 is the top. */
export const widen = (value: number): number => 129 * value;

const USUAL_VOLUME = widen(100);

/** What Reset All Controllers sets, by the MIDI Association's RP-015. */
export const RESET_CONTROLLERS = [
  { controller: Controller.wheel, value: 0 },
  { controller: Controller.expression, value: TOP },
  { controller: Controller.sustain, value: 0 },
  { controller: Controller.portamento, value: 0 },
  { controller: Controller.sostenuto, value: 0 },
  { controller: Controller.soft, value: 0 },
] as const;

/** What one MIDI channel remembers between messages. */
export class Channel {
  /** From −1 to 1. */
  bend = 0;
  pressure = 0;
  /** In 14 bits. */
  readonly controllers = new Uint16Array(128);
  /** 1 for each key that was down when the sostenuto pedal last went down. */
  readonly caught = new Uint8Array(KEYS);
  parameter: number = Parameter.none;
  /** In semitones. */
  bendRange = DEFAULT_BEND_RANGE;
  coarseTuning = 0;
  /** In 14 bits, for a semitone either way. */
  fineTuning = CENTRE;
  /** For a member of an MPE zone, the channel whose messages apply to it too. */
  master: Channel | undefined;

  constructor(readonly number: number) {
    this.controllers[Controller.volume] = USUAL_VOLUME;
    this.resetControllers();
  }

  /** Bend and tuning, without the master's. */
  get semitones(): number {
    return this.bend * this.bendRange + this.coarseTuning + (this.fineTuning - CENTRE) / CENTRE;
  }

  get slide(): number {
    return this.controllers[Controller.slide] / TOP;
  }

  /** General MIDI's curve for volume or expression: 40·log₁₀ of the value, in dB. */
  gainOf(controller: number): number {
    const share = this.controllers[controller] / (controller === Controller.volume ? USUAL_VOLUME : TOP);
    return share * share;
  }

  isDown(pedal: number): boolean {
    return this.controllers[pedal] >= CENTRE || (this.master?.isDown(pedal) ?? false);
  }

  /** Whether a pedal keeps this key's note going. */
  sustains(key: number): boolean {
    return this.isDown(Controller.sustain) || (this.caught[key] === 1 && this.isDown(Controller.sostenuto));
  }

  /** Whether what is sent on the other channel applies to this one. */
  follows(other: Channel): boolean {
    return this === other || this.master === other;
  }

  resetControllers(): void {
    this.bend = this.pressure = 0;
    this.parameter = Parameter.none;
    for (let index = 0; index < RESET_CONTROLLERS.length; index++) {
      this.controllers[RESET_CONTROLLERS[index].controller] = RESET_CONTROLLERS[index].value;
    }
  }
}
