import { hertzOf } from '../signal/pitch.ts';
import { Ramp } from './ramp.ts';

/** The frequency of a pitch that moves in a straight line: a product at each sample, where a power would be slow. */
export class FrequencyRamp extends Ramp {
  private ratio = 1;

  follow(pitch: Ramp): void {
    this.value = hertzOf(pitch.value);
    this.target = hertzOf(pitch.target);
    this.remaining = pitch.remaining;
    if (pitch.moving) this.ratio = (this.target / this.value) ** (1 / pitch.remaining);
  }

  override advance(samples = 1): void {
    for (; samples > 0 && this.remaining > 0; samples--) {
      this.value = --this.remaining > 0 ? this.value * this.ratio : this.target;
    }
  }

  override trace(into: Float32Array, at: number, stride: number, samples: number): void {
    const { target, ratio, remaining } = this;
    let { value } = this;
    const sloping = Math.max(0, Math.min(samples, remaining - 1));
    for (let done = 0; done < sloping; done++, at += stride) into[at] = value *= ratio;
    for (let done = sloping; done < samples; done++, at += stride) into[at] = target;
    this.value = sloping < samples ? target : value;
    this.remaining = Math.max(0, remaining - samples);
  }
}
