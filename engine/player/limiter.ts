import { Ramp } from './ramp.ts';

export const CEILING = 0.98;
/** Live sound starts this far down, until the listener asks for more. */
export const STARTING_VOLUME = 0.35;
const VOLUME_SECONDS = 0.02;
/** Longer than a cycle of the lowest audible tone, so that a steady one is scaled and not distorted. */
const HOLD_SECONDS = 0.06;
const RELEASE_SECONDS = 0.15;

/** The last step before the speakers: volume, then a peak limiter with no delay that leaves quiet sound untouched. */
export class Limiter {
  private readonly volume = new Ramp(0);
  private gain = 1;
  private holding = 0;

  constructor(private readonly sampleRate: number) {
    this.setVolume(STARTING_VOLUME);
  }

  setVolume(volume: number): void {
    if (Number.isFinite(volume)) this.volume.moveTo(volume, Math.round(VOLUME_SECONDS * this.sampleRate));
  }

  process(from: readonly Float32Array[], to: readonly Float32Array[]): void {
    const hold = Math.round(HOLD_SECONDS * this.sampleRate);
    const release = 1 / (RELEASE_SECONDS * this.sampleRate);
    for (let index = 0; index < to[0].length; index++) {
      this.volume.advance();
      const left = from[0][index] * this.volume.value;
      const right = from[1][index] * this.volume.value;
      if (this.holding > 0) this.holding--;
      else this.gain += (1 - this.gain) * release;
      const peak = Math.max(Math.abs(left), Math.abs(right));
      if (peak * this.gain > CEILING) this.gain = CEILING / peak;
      // Peaks that come close renew the hold, or the gain would creep up between a steady tone's highest samples.
      if (peak * this.gain > 0.99 * CEILING) this.holding = hold;
      to[0][index] = left * this.gain;
      to[1][index] = right * this.gain;
    }
  }
}
