// Slow movements. In float32 a small step is rounded when it is added to a large value, so a plain sum runs fast or
// slow, and at last stalls. And a factor such as 0.999998 keeps only two digits of its distance from 1.
import { add, div, max, mul, sub, tanh } from './arithmetic.ts';
import { state } from './memory.ts';
import { type Operand, type Signal } from './signal.ts';

/** The time constants in which a decay covers 99% of its way, and 60 dB. */
export const TO_ONE_PERCENT = Math.log(100);
export const TO_60_DB = Math.log(1000);

/** 1 − e^(−x): the share of a distance that is covered in x time constants. It is accurate however small x is. */
export function shareCovered(x: Operand): Signal {
  const half = tanh(mul(x, 0.5));
  return div(mul(2, half), add(1, half));
}

/** The share that is covered in each sample, if `timeConstants` of them pass in `seconds`. */
export const sharePerSample = (seconds: Operand, sampleRate: Operand, timeConstants = 1): Signal =>
  shareCovered(div(div(timeConstants, sampleRate), max(seconds, 1e-9)));

/**
 * y[n] = limit(y[n − 1] + step(y[n − 1])), by Kahan's compensated sum: what rounding drops from one step is carried
 * into the next.
 */
export function sumSteps(step: (last: Signal) => Operand, limit = (sum: Signal): Signal => sum): Signal {
  const [last, dropped] = [state(), state()];
  const wanted = add(step(last), dropped);
  const sum = add(last, wanted);
  dropped.next = sub(wanted, sub(sum, last));
  return (last.next = limit(sum));
}

/** Goes after a target, by a share of the distance in each sample. */
export const approach = (target: Operand, share: (last: Signal) => Operand): Signal =>
  sumSteps((last) => mul(share(last), sub(target, last)));

/** What is left of a run of jumps, each of which dies away by a share in each sample. */
export const dyingAway = (jumps: Operand, share: Operand): Signal =>
  sumSteps((last) => sub(jumps, mul(share, add(last, jumps))));
