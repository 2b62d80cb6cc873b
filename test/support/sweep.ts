// `npm test` takes a sample of each long sweep. `npm run test:long` runs the same files again, and takes all of it.
import { test } from 'vitest';

export const WHOLE_SWEEPS = process.env.SIDEBAND_SWEEPS === 'whole';

/** `whole` in the long run, and `sample` otherwise. */
export const sweep = <Cases>(whole: Cases, sample: Cases) => (WHOLE_SWEEPS ? whole : sample);

/** All the cases in the long run, and otherwise `count` evenly spaced ones, with the first and the last. */
export function sampled<Case>(cases: readonly Case[], count: number) {
  if (WHOLE_SWEEPS || cases.length <= count) return [...cases];
  return Array.from({ length: count }, (_, n) => cases[Math.round((n * (cases.length - 1)) / (count - 1))]);
}

/** Most tests run at 48 kHz, so the sample is a rate that shows up any code which assumes that. */
export const SWEPT_RATES = sweep([44100, 48000, 96000], [44100]);

/** A test that only `npm run test:long` runs. It stays beside its kin, and their helpers. */
export const longTest = (WHOLE_SWEEPS ? test : Object.assign(() => {}, { each: () => () => {} })) as typeof test;
