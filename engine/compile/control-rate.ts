// A vibrato or a sweep makes every coefficient after it change by the sample, though only slightly. This pass fences
// off the costly ones, so that the module can compute them at a few control points in a block and draw lines in between.
import { noteBounds } from './value-ranges.ts';
import { componentsOf, type Ir, isRecursion } from './ir.ts';
import { rewrite } from './rewrite.ts';
import { isMarker, NONE, type Op, Rate, type Value } from './value.ts';

/** Roughly, in instructions. Any other operation is one. */
const COSTS = new Map<Op, number>([
  ['div', 4],
  ['sqrt', 4],
  ['lookup', 6],
  ['sin', 10],
  ['cos', 8],
  ['exp2', 12],
  ['log2', 18],
  ['tanh', 18],
  ['pow', 36],
]);
/** What it costs to check a source, and to interpolate a result. */
const SOURCE_COST = 6;
const RESULT_COST = 3;
/** At worst each result has a section with its own copy of every gradual value. This bounds the compiler's work. */
const MOST_COPIES = 2e6;

const isGradual = ({ rate }: Value): boolean => rate === Rate.gradual;
const costOf = (value: Value): number => (isMarker(value) ? 0 : (COSTS.get(value.op) ?? 1));

export function dropHints(ir: Ir, isDropped: (hint: Value) => boolean = () => true): Ir {
  return rewrite(ir, (value, make) => (value.op === 'gradual' && isDropped(value) ? value.a.image : make.copy(value)), [
    noteBounds,
  ]);
}

/** A block of the source must be known before anything is made of it, which feedback rules out. */
function dropHintsInLoops(ir: Ir): Ir {
  const looped = componentsOf(ir)
    .filter(isRecursion)
    .flatMap((members) => members.filter(({ op }) => op === 'gradual'));
  const hints = new Set(looped);
  return hints.size > 0 ? dropHints(ir, (hint) => hints.has(hint)) : ir;
}

/** 1 for what leads to a phasor's frequency or a delay's time, where a small error would add up or be magnified. */
function findExact({ values }: Ir): Uint8Array {
  const exact = new Uint8Array(values.length);
  const mark = (value: Value): void => {
    if (value !== NONE) exact[value.index] = 1;
  };
  for (let index = values.length - 1; index >= 0; index--) {
    const value = values[index];
    if (value.op === 'toInteger') mark(value);
    if (value.op === 'tap') mark(value.b);
    if (!exact[index]) continue;
    mark(value.a);
    mark(value.b);
    mark(value.c);
  }
  return exact;
}

/** Whether this keeps a state's value, unless one of its conditions lets a single input in. */
function isLatch(value: Value): boolean {
  const takesInput = ({ op, b }: Value): boolean => op === 'select' && b === value.b;
  let kept = value;
  while (takesInput(kept)) kept = kept.c;
  return kept !== value && kept.op === 'state' && takesInput(kept.next);
}

/**
 * 1 for what is needed at every sample. What leads only to a latch is computed when that fires, which is cheaper still.
 * What voices share comes before them, and cannot wait for that.
 */
function findAlwaysNeeded({ values, roots }: Ir): Uint8Array {
  const needed = new Uint8Array(values.length);
  for (const value of [...roots, ...values.filter(({ op }) => op === 'state').map(({ next }) => next)])
    needed[value.index] = 1;
  for (let index = values.length - 1; index >= 0; index--) {
    const value = values[index];
    const pass = (need: Value, isNeeded: boolean): void => {
      if (need !== NONE && (isNeeded || (value.perVoice && !need.perVoice))) needed[need.index] = 1;
    };
    pass(value.a, needed[index] === 1);
    pass(value.b, needed[index] === 1 && !isLatch(value));
    pass(value.c, needed[index] === 1);
  }
  return needed;
}

function fence(ir: Ir): Ir {
  const [exact, alwaysNeeded] = [findExact(ir), findAlwaysNeeded(ir)];
  const atPoints = new Array<Value>(ir.values.length);
  const costs = new Float64Array(ir.values.length);
  const atPointsOf = (value: Value): Value => (isGradual(value) ? atPoints[value.index] : value.image);
  const costUpTo = (value: Value): number => (isGradual(value) ? costs[value.index] : 0);
  return rewrite(
    ir,
    (value, make) => {
      if (!isGradual(value)) return make.copy(value);
      const { a, b, c, index } = value;
      if (value.op === 'gradual') {
        atPoints[index] = make.op('sampled', a.image);
        return a.image;
      }
      atPoints[index] = make.copy(value, atPointsOf(a), atPointsOf(b), atPointsOf(c));
      costs[index] = costOf(value) + costUpTo(a) + costUpTo(b) + costUpTo(c);
      const pays =
        costs[index] > RESULT_COST &&
        !exact[index] &&
        alwaysNeeded[index] === 1 &&
        value.op !== 'integerAdd' &&
        value.op !== 'scramble';
      return pays ? make.op('interpolated', atPoints[index]) : make.copy(value);
    },
    [noteBounds],
  );
}

function savingOf(value: Value): number {
  if (value.op === 'sampled') return value.a.op === 'ramp' ? 0 : -SOURCE_COST;
  if (value.op === 'interpolated') return -RESULT_COST;
  return isGradual(value) ? costOf(value) : 0;
}

/** Puts the costly functions of gradual signals between `sampled` and `interpolated`, if that saves work. */
export function interpolateGradual(ir: Ir): Ir {
  if (!ir.values.some(({ op }) => op === 'gradual')) return ir;
  const fenced = fence(dropHintsInLoops(ir));
  const count = (isCounted: (value: Value) => boolean): number => fenced.values.filter(isCounted).length;
  const mostCopies = count(({ op }) => op === 'interpolated') * count(isGradual);
  const saving = fenced.values.reduce((sum, value) => sum + savingOf(value), 0);
  return saving > 0 && mostCopies <= MOST_COPIES ? fenced : ir;
}
