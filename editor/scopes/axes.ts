import { formatNumber } from '../ui/controls/quantity.ts';

export const LOWEST_HERTZ = 20;

export interface FrequencyAxis {
  readonly scale: 'linear' | 'log';
  readonly highest: number;
}

/** The least of 1, 2, 5, 10, 20 and so on that is at least `value`. */
export function roundUp125(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  return decade * ([1, 2, 5].find((step) => step * decade >= value * (1 - 1e-6)) ?? 10);
}

/** A scale that grows at once, and shrinks only when clearly too large, so that it does not flicker. */
export function steadyScale(current: number, needed: number): number {
  const fitting = roundUp125(needed);
  return fitting > current || roundUp125(needed * 1.2) < current ? fitting : current;
}

export function hertzAt({ scale, highest }: FrequencyAxis, share: number): number {
  return scale === 'linear' ? share * highest : LOWEST_HERTZ * (highest / LOWEST_HERTZ) ** share;
}

export function shareOf({ scale, highest }: FrequencyAxis, hertz: number): number {
  return scale === 'linear' ? hertz / highest : Math.log(hertz / LOWEST_HERTZ) / Math.log(highest / LOWEST_HERTZ);
}

/** About `most` round frequencies, at most. */
export function frequencyTicks({ scale, highest }: FrequencyAxis, most: number): number[] {
  if (scale === 'linear') {
    const step = roundUp125(highest / Math.max(1, most));
    return Array.from({ length: Math.floor(highest / step) + 1 }, (_, index) => index * step);
  }
  const steps = most >= 8 ? [1, 2, 5] : [1];
  return [10, 100, 1000, 10_000, 100_000]
    .flatMap((decade) => steps.map((step) => step * decade))
    .filter((hertz) => hertz >= LOWEST_HERTZ && hertz <= highest);
}

export const shortNumber = (value: number): string =>
  Math.abs(value) >= 1000 ? `${formatNumber(value / 1000)}k` : formatNumber(value);
