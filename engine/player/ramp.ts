/** A value that goes to each new target in a straight line. */
export class Ramp {
  value: number;
  target: number;
  /** Samples until it arrives. */
  remaining = 0;
  protected slope = 0;

  constructor(value: number) {
    this.value = this.target = value;
  }

  get moving(): boolean {
    return this.remaining > 0;
  }

  /** With no samples to take, it jumps. */
  moveTo(target: number, samples = 0): void {
    if (samples > 0 && target === this.target) return;
    this.target = target;
    this.remaining = samples;
    if (samples > 0) this.slope = (target - this.value) / samples;
    else this.value = target;
  }

  /** Moves the whole line, and leaves its timing. */
  shift(by: number): void {
    this.value += by;
    this.target += by;
  }

  advance(samples = 1): void {
    if (this.remaining === 0) return;
    this.remaining = Math.max(0, this.remaining - samples);
    this.value = this.target - this.slope * this.remaining;
  }

  /** Advances by so many samples, and writes each one's value. */
  trace(into: Float32Array, at: number, stride: number, samples: number): void {
    const { target, slope, remaining } = this;
    const sloping = Math.min(samples, remaining);
    for (let done = 1; done <= sloping; done++, at += stride) into[at] = target - slope * (remaining - done);
    for (let done = sloping; done < samples; done++, at += stride) into[at] = target;
    this.advance(samples);
  }
}
