// Analog prototypes with trapezoidal integrators, which stay stable however fast the cutoff moves.
import {
  abs,
  add,
  cosCycles,
  div,
  max,
  min,
  mul,
  previous,
  type Signal,
  sinCycles,
  state,
  type State,
  sub,
} from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, audio, hertz } from '../definition/inlets.ts';

/** As a share of the sample rate. The warped cutoff is infinite at a half. */
const HIGHEST_CUTOFF = 0.49;
const LOWEST_Q = 0.01;

/** tan(π·cutoff/rate), which puts the digital corner where the analog one is. */
export function warped(cutoff: Signal, sampleRate: Signal): Signal {
  const angle = min(mul(abs(cutoff), div(0.5, sampleRate)), HIGHEST_CUTOFF / 2);
  return div(sinCycles(angle), cosCycles(angle));
}

/**
 * An integrator that follows x, kept as its distance from x: the state, and that distance now. Kept as a level, it
 * would stall short of a steady input once its steps were too small for float32.
 */
function distanceFrom(x: Signal): [State, Signal] {
  const kept = state();
  return [kept, add(kept, sub(x, previous(x)))];
}

export function onePoleHighpass(x: Signal, g: Signal): Signal {
  const share = div(g, add(1, g));
  const [kept, distance] = distanceFrom(x);
  kept.next = sub(distance, mul(mul(2, share), distance));
  return mul(distance, sub(1, share));
}

export const dampingOf = (q: Signal): Signal => div(1, max(q, LOWEST_Q));

/** 1/D, s/D and s²/D, with D = s² + damping·s + 1. */
export function twoPoles(x: Signal, g: Signal, damping: Signal): Record<'lowpass' | 'band' | 'highpass', Signal> {
  const loss = add(g, damping);
  const first = state();
  const [kept, distance] = distanceFrom(x);
  const highpass = mul(sub(distance, mul(loss, first)), div(1, add(1, mul(g, loss))));
  const band = add(first, mul(g, highpass));
  first.next = add(band, mul(g, highpass));
  kept.next = sub(distance, mul(mul(2, g), band));
  return { lowpass: sub(x, sub(distance, mul(g, band))), band, highpass };
}

export const onePole = defineNode({
  type: 'one-pole',
  title: 'One-pole filter',
  family: 'filters',
  summary: 'A gentle filter: 3 dB down at the cutoff, then 6 dB an octave.',
  formula: 'lowpass = 1/(1 + s), highpass = s/(1 + s)',
  keywords: ['lowpass', 'highpass', 'lop~', 'tone'],
  example: 'dpw-unison',
  inlets: { in: audio(), cutoff: hertz({ initial: 1000 }) },
  outlets: ['lowpass', 'highpass'],
  build: ({ in: x, cutoff }, { sampleRate }) => {
    const highpass = onePoleHighpass(x, warped(cutoff, sampleRate));
    return { lowpass: sub(x, highpass), highpass };
  },
});

export const svf = defineNode({
  type: 'svf',
  title: 'State-variable filter',
  family: 'filters',
  summary: 'A resonant two-pole filter with four responses at once. The band-pass peaks at 1.',
  formula: 'lowpass = 1/D, bandpass = (s/q)/D, highpass = s²/D, notch = (1 + s²)/D, with D = s² + s/q + 1',
  keywords: ['lowpass', 'highpass', 'bandpass', 'notch', 'vcf', 'resonant'],
  example: 'lane-drone',
  inlets: {
    in: audio(),
    cutoff: hertz({ initial: 1000, min: 20 }),
    q: amount({ initial: 0.707, min: 0.5, max: 50, taper: 'log', help: 'The low-pass gain at the cutoff.' }),
  },
  outlets: ['lowpass', 'bandpass', 'highpass', 'notch'],
  build: ({ in: x, cutoff, q }, { sampleRate }) => {
    const damping = dampingOf(q);
    const { lowpass, band, highpass } = twoPoles(x, warped(cutoff, sampleRate), damping);
    const bandpass = mul(damping, band);
    return { lowpass, bandpass, highpass, notch: sub(x, bandpass) };
  },
});
