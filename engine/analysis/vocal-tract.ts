import { clamp, type Resonance } from './tracks.ts';

/** So many formants below a ceiling in Hz. */
export interface Tract {
  readonly count: number;
  readonly ceiling: number;
}

export const NARROWEST = 20;
export const WIDEST = 2000;
const BROAD = 300;
export const LOWEST_FORMANT = 120;
/** Fewer poles than this would merge formants, however few are asked for. */
const FEWEST_MODELLED = 5;

/** Higher voices have shorter tracts: formants lie about 1000 Hz apart in men, 1100 in women and 1250 in children. */
export function tractFor(usualPitch: number, formants: number, nyquist: number): Tract {
  const spacing = 50 * Math.round(clamp(1000 + 1.6 * (usualPitch - 150), 1000, 1250) / 50);
  const wanted = Math.max(FEWEST_MODELLED, formants);
  const ceiling = Math.min(nyquist, wanted * spacing);
  return { count: Math.min(wanted, Math.ceil(ceiling / spacing)), ceiling };
}

/** The formants of a uniform tube. */
export function neutralFormant({ count, ceiling }: Tract, index: number): Resonance {
  return { frequency: ((index + 0.5) * ceiling) / count, bandwidth: 80 + 40 * index };
}

/** How unlike a formant of that number a resonance is: minus twice a log likelihood. */
function strangeness(tract: Tract, index: number, { frequency, bandwidth }: Resonance): number {
  const neutral = neutralFormant(tract, index);
  const range = [0.45, 0.35][index] ?? 0.18;
  // The lowest formants are always there, while a higher one may be lost in a dull recording.
  const broadness = Math.max(0, Math.log(bandwidth / neutral.bandwidth)) / (index < 3 ? 0.6 : 1.5);
  return (Math.log(frequency / neutral.frequency) / range) ** 2 + broadness ** 2;
}

export const totalStrangeness = (tract: Tract, formants: readonly Resonance[]): number =>
  formants.reduce((sum, formant, index) => sum + strangeness(tract, index, formant), 0);

const likeliest = (tract: Tract, trials: Resonance[][]): Resonance[] =>
  trials.reduce((best, trial) => (totalStrangeness(tract, trial) < totalStrangeness(tract, best) ? trial : best));

/** Where there are too few formants, broad stand-ins fill the likeliest gaps. */
function filled(tract: Tract, formants: Resonance[]): Resonance[] {
  if (formants.length >= tract.count) return formants;
  const trials = Array.from({ length: formants.length + 1 }, (_, gap) => {
    const between = ((formants[gap - 1]?.frequency ?? 0) + (formants[gap]?.frequency ?? tract.ceiling)) / 2;
    return formants.toSpliced(gap, 0, { frequency: Math.max(between, LOWEST_FORMANT), bandwidth: WIDEST / 2 });
  });
  return filled(tract, likeliest(tract, trials));
}

/** Numbers resonances in their order. A broad one may only be shaping the slope, so it is also tried without. */
export function asFormants(tract: Tract, found: readonly Resonance[]): Resonance[] {
  const all = found.map(({ frequency, bandwidth }) => ({
    frequency: Math.max(frequency, LOWEST_FORMANT),
    bandwidth: clamp(bandwidth, NARROWEST, WIDEST),
  }));
  const widths = all.map(({ bandwidth }) => bandwidth).filter((bandwidth) => bandwidth > BROAD);
  const subsets = [Infinity, ...widths].map((limit) => all.filter(({ bandwidth }) => bandwidth < limit));
  return likeliest(
    tract,
    subsets.map((subset) => filled(tract, subset)),
  );
}
