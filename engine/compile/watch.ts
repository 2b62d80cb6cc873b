import { create, type Signal } from '../signal/signal.ts';

const TINY = 1e-30;
const LARGEST_SAFE_POWER = 100;

function canBlowUp({ op, args }: Signal): boolean {
  if (op === 'div') return !(args[1].low > TINY || args[1].high < -TINY);
  if (op === 'exp2') return args[0].high > LARGEST_SAFE_POWER;
  if (op === 'sqrt') return args[0].low < 0;
  return op === 'log2' ? !(args[0].low > TINY) : op === 'pow';
}

/** Watches the operations that can turn ordinary numbers into NaN or infinity, so that a fault has an address. */
export function watchRisks(signal: Signal): Signal {
  return canBlowUp(signal) ? create('watch', [signal]) : signal;
}
