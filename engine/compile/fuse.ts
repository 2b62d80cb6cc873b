import { constant, operation, Rate, type Signal } from '../signal/signal.ts';

const isProduct = ({ op, rate }: Signal): boolean => op === 'mul' && rate === Rate.sample;

/** x − floor(x) must round x as the floor did, or it could leave 0..1. */
const isStep = ({ op }: Signal): boolean => op === 'floor' || op === 'round';

/** Turns a product and a sum in the loop into one multiply-add. */
export function fuseMultiplyAdd(signal: Signal): Signal {
  if (signal.op !== 'add' && signal.op !== 'sub') return signal;
  const [a, b] = signal.args;
  if (isStep(a) || isStep(b)) return signal;
  if (signal.op === 'add') {
    if (isProduct(b)) return operation('mulAdd', [...b.args, a]);
    return isProduct(a) ? operation('mulAdd', [...a.args, b]) : signal;
  }
  // A difference of two products stays as it is, so that equal ones give exactly 0.
  if (isProduct(b)) return isProduct(a) ? signal : operation('negatedMulAdd', [...b.args, a]);
  return isProduct(a) && b.op === 'constant' ? operation('mulAdd', [...a.args, constant(-b.value)]) : signal;
}
