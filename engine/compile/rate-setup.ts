import { type SetupStep } from '../program/setup.ts';
import { meaningOf } from '../signal/operations.ts';
import { type Signal } from '../signal/signal.ts';
import { type Ir } from './ir.ts';
import { rewrite } from './rewrite.ts';
import { noteBounds } from './value-ranges.ts';
import { isLiteral, NONE, type Value } from './value.ts';

/** These are exact in 32 bits, so the loops' own update does them. */
const LEFT_TO_UPDATE: readonly string[] = ['integerAdd', 'scramble', 'toFraction'];

/** The steps that work out what depends on the sample rate alone. Several programs may add to one. */
export class Setup {
  readonly steps: SetupStep[] = [];
  private readonly places = new Map<string, number>();

  add(step: SetupStep): number {
    const key = String(step);
    if (!this.places.has(key)) this.places.set(key, this.steps.push(step) - 1);
    return this.places.get(key) as number;
  }

  addSignal(signal: Signal): number {
    return this.add(
      signal.op === 'constant' ? signal.value : [signal.op, ...signal.args.map((arg) => this.addSignal(arg))],
    );
  }
}

/** Moves that work out of an IR, and leaves a `setting` for each result. Folding does the same for a known rate. */
export function extractSetup(ir: Ir, setup: Setup): Ir {
  if (!ir.values.some(({ op }) => op === 'rate')) return ir;
  const isKnown = (value: Value): boolean => isLiteral(value) || value.op === 'setting';
  const placeOf = ({ op, immediate }: Value): number => (op === 'setting' ? immediate : setup.add(immediate));
  return rewrite(
    ir,
    (value, make) => {
      const { op, a, b, c } = value;
      const args = [a, b, c].filter((arg) => arg !== NONE).map(({ image }) => image);
      if (op === 'guard' && args[0].op === 'setting') return args[0];
      const isSetting = op === 'rate' || (meaningOf(op) && !LEFT_TO_UPDATE.includes(op) && args.every(isKnown));
      if (!isSetting) return make.copy(value);
      const integer = op === 'toInteger' || (op === 'select' && (args[1].op === 'integer' || args[1].details.integer));
      return Object.assign(make.source('setting', { integer }, setup.add([op, ...args.map(placeOf)])), {
        range: value.range,
      });
    },
    [noteBounds],
  );
}
