// Sets the levels of all the operators together, so that their sum has the harmonics of the recording. The shapes here
// are those of the techniques `tracked-formant` and `tracked-band`.
import { SKIRTS, VOICED_BANDS } from './bands.ts';
import { type Resonance } from './tracks.ts';

const ROUNDS = 9;
/** Of each shortfall in power. A half would be exact for an operator on its own, and more gets there sooner. */
const EAGERNESS = 0.7;
/** A band starts this far under what it would need alone, so that formants take the peaks and bands fill the valleys. */
const HEAD_START = 0.5;
const STEPS_AN_OCTAVE = 24;
/** Of a pulse's strongest partial. What is weaker is left out. */
const NEGLIGIBLE = 1e-3;

const pulses: Float64Array[] = [];

/** e⁻ᵏ·Iₙ(k) from n = 0, for a ModFM formant that is so many harmonics wide. It is Miller's backward recurrence. */
function pulseOf(harmonics: number): Float64Array {
  const step = Math.round(STEPS_AN_OCTAVE * Math.log2(2 * harmonics));
  if (pulses[step]) return pulses[step];
  const g = 2 ** (-2 / (0.295 * 2 ** (step / STEPS_AN_OCTAVE)));
  const k = (2 * g) / (1 - g) ** 2;
  const partials = new Float64Array(Math.ceil(8 + 7 * Math.sqrt(k))).fill(1e-20, -2, -1);
  for (let n = partials.length - 2; n > 0; n--) partials[n - 1] = partials[n + 1] + ((2 * n) / k) * partials[n];
  const total = 2 * partials.reduce((sum, partial) => sum + partial) - partials[0];
  return (pulses[step] = partials
    .filter((partial) => partial > NEGLIGIBLE * partials[0])
    .map((partial) => partial / total));
}

/** What an operator at level 1 gives each harmonic. */
class Shape {
  readonly amplitudes: Float64Array;
  first = 0;
  end = 0;

  constructor(mostHarmonics: number) {
    this.amplitudes = new Float64Array(mostHarmonics);
  }

  clear(): this {
    this.amplitudes.fill(0, this.first, this.end);
    [this.first, this.end] = [this.amplitudes.length, 0];
    return this;
  }

  /** Its centre and width are in harmonics. Partials below 0 Hz fold back. */
  addPulse(centre: number, width: number, gain: number, count: number): this {
    const [pulse, lower] = [pulseOf(width), Math.floor(centre)];
    const upperShare = centre - lower;
    for (let n = 1 - pulse.length; n <= pulse.length && lower + n < count; n++) {
      const [own, other, at] = [Math.abs(n), Math.abs(n - 1), Math.abs(lower + n)];
      const mixed =
        (own < pulse.length ? (1 - upperShare) * pulse[own] : 0) +
        (other < pulse.length ? upperShare * pulse[other] : 0);
      if (at < count) this.amplitudes[at] += gain * mixed;
    }
    this.first = Math.min(this.first, Math.max(1, lower + 1 - pulse.length));
    this.end = Math.max(this.end, Math.min(count, lower + 1 + pulse.length));
    this.amplitudes[0] = 0;
    return this;
  }
}

export class ToneFit {
  private readonly shapes: Shape[];
  private readonly sum: Float64Array;

  constructor(formants: number, mostHarmonics: number) {
    this.shapes = Array.from({ length: formants + VOICED_BANDS.length }, () => new Shape(mostHarmonics));
    this.sum = new Float64Array(mostHarmonics);
  }

  /** `wanted` has the power of each harmonic, by its number. Gives the RMS of each formant, and then of each band. */
  solve(pitch: number, wanted: Float64Array, formants: readonly (Resonance & { level: number })[]): number[] {
    const { shapes, sum } = this;
    this.draw(pitch, wanted.length, formants);
    const bandStart = ({ center, bandwidth }: (typeof VOICED_BANDS)[number]): number => {
      const nearest = Math.max(1, Math.min(wanted.length - 1, Math.round(center / pitch)));
      return HEAD_START * Math.sqrt((wanted[nearest] * bandwidth) / pitch);
    };
    const levels = [...formants.map(({ level }) => level), ...VOICED_BANDS.map(bandStart)];
    // Each operator is scaled by the mean shortfall of the harmonics that it has a share in, however weak they are.
    for (let round = 0; round < ROUNDS; round++) {
      this.mix(levels);
      for (let part = 0; part < shapes.length; part++) {
        const { amplitudes, first, end } = shapes[part];
        let [shortfall, shares] = [0, 0];
        for (let at = first; at < end; at++) {
          const share = amplitudes[at] / sum[at];
          shortfall += (share * 2 * wanted[at]) / (sum[at] * sum[at]);
          shares += share;
        }
        levels[part] *= shares > 0 ? (shortfall / shares) ** EAGERNESS : 0;
      }
    }
    this.mix(levels);
    let [target, reached] = [0, 0];
    for (let at = 1; at < wanted.length; at++) [target, reached] = [target + wanted[at], reached + sum[at] ** 2 / 2];
    return levels.map((level) => level * Math.sqrt(target / reached));
  }

  private draw(pitch: number, count: number, formants: readonly Resonance[]): void {
    formants.forEach(({ frequency, bandwidth }, part) => {
      const own = Math.min(bandwidth, 400) / pitch;
      const [centre, width] = [frequency / pitch, Math.max(own, 0.8)];
      this.shapes[part]
        .clear()
        .addPulse(centre, width, 1.8 * Math.sqrt(width), count)
        .addPulse(centre, width + 600 / pitch, 1.8 * SKIRTS * Math.sqrt(0.08 * own), count);
    });
    VOICED_BANDS.forEach(({ center, bandwidth }, band) => {
      const width = Math.max(bandwidth / pitch, 0.8);
      this.shapes[formants.length + band].clear().addPulse(center / pitch, width, 2 * Math.sqrt(width), count);
    });
  }

  private mix(levels: readonly number[]): void {
    const sum = this.sum.fill(1e-15);
    for (let part = 0; part < levels.length; part++) {
      const { amplitudes, first, end } = this.shapes[part];
      for (let at = first; at < end; at++) sum[at] += levels[part] * amplitudes[at];
    }
  }
}
