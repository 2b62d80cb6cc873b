import { Parameter } from './messages.ts';

export const DEFAULT_BEND_RANGE = 2;

/** What one MIDI channel remembers between messages. */
export class Channel {
  /** From −1 to 1. */
  bend = 0;
  /** In semitones. */
  bendRange = DEFAULT_BEND_RANGE;
  pressure = 0;
  slide = 0;
  pedal = false;
  parameter: number = Parameter.none;
  /** For a member of an MPE zone, the channel whose bend and pedal apply to it too. */
  master: Channel | undefined;

  get semitones(): number {
    return this.bend * this.bendRange + (this.master ? this.master.bend * this.master.bendRange : 0);
  }

  get sustains(): boolean {
    return this.pedal || (this.master?.pedal ?? false);
  }

  resetControllers(): void {
    this.bend = this.pressure = 0;
    this.pedal = false;
    this.parameter = Parameter.none;
  }
}
