/** A value that goes to each new target in a straight line. */
export class Ramp {
  value: number;
  target: number;
  private slope = 0;
  /** Samples until it arrives. */
  remaining = 0;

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

  advance(): void {
    if (this.remaining > 0) this.value = this.target - this.slope * --this.remaining;
  }
}
