// A sine whose phase rises by the same step at each sample need not be a polynomial. This pass finds those, and their steps.
import { type Builder } from './builder.ts';
import { type Ir } from './ir.ts';
import { centred } from './lower.ts';
import { type Translation } from './rewrite.ts';
import { findSteep } from './sensitivity.ts';
import { changesBySample, type Value } from './value.ts';

/** Makes a phase's step from the images of what it depends on. */
type MakeStep = (make: Builder) => Value;

const isWhole = ({ op, immediate }: Value): boolean =>
  op === 'floor' || op === 'round' || (op === 'constant' && Number.isInteger(immediate));

function counterStep(count: Value): MakeStep | undefined {
  const { op, a, b } = count.next;
  if (count.op !== 'state' || op !== 'integerAdd' || a !== count || changesBySample(b)) return undefined;
  return (make) => make.mul(make.op('convert', b.image), 2 ** -32);
}

/** Long sums of phases are rare, and searching them could take exponential time. */
const MOST_DEPTH = 6;

/** Whole cycles make no difference to a phase. A whole factor may change, if the loop's stages can tell when. */
function stepOf(phase: Value, depth = 0): MakeStep | undefined {
  const { op, a, b } = phase;
  if (depth > MOST_DEPTH) return undefined;
  if (op === 'toFraction') return counterStep(a);
  if (op === 'mul') {
    const [factor, other] = isWhole(a) ? [a, b] : [b, a];
    const step = isWhole(factor) ? stepOf(other, depth + 1) : undefined;
    return step && ((make) => make.mul(step(make), factor.image));
  }
  if (op !== 'add' && op !== 'sub') return undefined;
  if (!changesBySample(b) || isWhole(b)) return stepOf(a, depth + 1);
  const second = stepOf(b, depth + 1);
  if (!second || !changesBySample(a)) return op === 'add' ? second : undefined;
  const first = stepOf(a, depth + 1);
  return first && ((make) => make.op(op, first(make), second(make)));
}

/** An order to translate in, for `markSteadySinusoids`. Usually a counter's step comes after what reads the counter. */
export const withControlsFirst = ({ values, roots }: Ir): Ir => ({
  values: [...values.filter((value) => !changesBySample(value)), ...values.filter(changesBySample)],
  roots,
});

/** Lowers a steady sine or cosine to `sinusoid(polynomial, phase, step)`, unless something would magnify its error. */
export function markSteadySinusoids(ir: Ir, lower: Translation): Translation {
  const steps = new Map<Value, MakeStep>();
  for (const value of ir.values) {
    const step = value.op === 'sin' || value.op === 'cos' ? stepOf(value.a) : undefined;
    if (step) steps.set(value, step);
  }
  if (steps.size === 0) return lower;
  const steep = findSteep(ir);
  return (value, make) => {
    const step = steep[value.index] ? undefined : steps.get(value);
    const polynomial = lower(value, make);
    if (!step) return polynomial;
    return make.op('sinusoid', polynomial, centred(make, value.a), step(make), Number(value.op === 'sin'));
  };
}
