import { specimen } from '../signal/specimens.ts';
import { lastingSteps, type Step, type Turn } from '../compile/steps.ts';
import { Op, Simd } from './encoder.ts';
import { Local } from './function-writer.ts';
import { writeInstructions } from './instructions.ts';
import { Recurrences } from './recurrences.ts';
import { VECTOR_BYTES } from './abi.ts';
import { type StepWriter } from './step-writer.ts';

/** For this many steps, what has been loaded is used again from its register. */
const LOAD_LIFE = 12;
/**
 * Up to Node 22, V8 reorders arithmetic until it meets a store, and spills most of it. A needless store this often
 * holds it to our order. Relaxed SIMD is for browsers, which keep the order anyway and gain up to 10% without.
 */
const ANCHOR_DEPTH = 7;
/** Fewer steps are fast in any order. */
const LEAST_ANCHORED = 40;
/** So many states can stay in registers. More would only be spilled. */
const MOST_RESIDENTS = 12;
/**
 * So many steady values are loaded before a loop. Anchors pin a load where it stands, and the stack has no such tie.
 * Without them it pays only while the values stay in registers, and push no states out.
 */
const MOST_HOISTED = { anchored: 100, relaxed: 16 };

const USUAL_STEP_BYTES = 10;

function anchor(writer: StepWriter, step: Step): void {
  step.depth = 1 + Math.max(step.a?.depth ?? 0, step.b?.depth ?? 0, step.c?.depth ?? 0);
  if (step.depth < ANCHOR_DEPTH) return;
  writer.put(writer.layout.sink, () => writer.push(step));
  step.depth = 0;
}

/** Writes steps, freeing each one's local after its last use. `isHot` code is worth making longer, to be faster. */
export function writeSteps(
  writer: StepWriter,
  steps: readonly Step[],
  isHot: boolean,
  recurrences?: Recurrences,
): void {
  writer.code.reserve(USUAL_STEP_BYTES * steps.length);
  const loaded: Step[] = [];
  let oldest = 0;
  let now = 0;
  const prepare = (operand: Step | undefined): void => {
    if (operand === undefined || operand.local >= 0 || operand.usesLeft < 2) return;
    // A state may be overwritten before its last use. Anything else can be loaded again.
    if (operand.op !== 'state' && !isHot) return;
    writer.push(operand);
    writer.bind(operand);
    operand.slot = now;
    if (operand.op !== 'state') loaded.push(operand);
  };
  const use = (operand: Step | undefined): void => {
    if (operand !== undefined && --operand.usesLeft === 0) writer.release(operand);
  };
  for (; now < steps.length; now++) {
    const step = steps[now];
    while (oldest < loaded.length && now - loaded[oldest].slot > LOAD_LIFE) writer.release(loaded[oldest++]);
    if (step.op === 'sinusoid') {
      recurrences?.advance(step);
    } else {
      prepare(step.a);
      prepare(step.b);
      prepare(step.c);
    }
    const hasResult = step.op === 'sinusoid' || writeInstructions(writer, step);
    use(step.a);
    use(step.b);
    use(step.c);
    if (!hasResult) continue;
    writer.bind(step);
    if (isHot && writer.isAnchored) anchor(writer, step);
    if (step.usesLeft === 0) writer.release(step);
  }
  while (oldest < loaded.length) writer.release(loaded[oldest++]);
}

/** Pushes whether any key differs from what it was at the last test. */
function pushKeysChanged(writer: StepWriter, keys: readonly Step[]): void {
  keys.forEach((key, number) => {
    const earlier = writer.takePlace();
    writer.push(key);
    writer.load(earlier).simd(Simd.unequal);
    if (number > 0) writer.code.simd(Simd.or);
    writer.put(earlier, () => writer.push(key));
  });
  writer.code.simd(Simd.anyTrue);
}

function writeStages(writer: StepWriter, turn: Turn): void {
  const { opening, mask, held, keys, seeds, rest } = turn;
  const { code } = writer;
  const [isSettled, hasStarted] = [Local.last, Local.rough];
  const sinusoids = rest.filter(({ op }) => op === 'sinusoid');
  const recurrences = specimen(new Recurrences(writer, sinusoids));
  const lasting = lastingSteps(turn);
  writeSteps(writer, opening, true);
  code.get(isSettled).byte(Op.i32IsZero);
  if (mask) writer.push(mask).simd(Simd.anyTrue).byte(Op.i32Or);
  code.open(Op.if);
  // Over time, the turn in which a latch fires has its old value in some lanes, so the next must run too.
  if (mask && writer.isOverTime) writer.push(mask).simd(Simd.anyTrue).byte(Op.i32IsZero);
  else code.i32(1);
  code.set(isSettled);
  writeSteps(writer, held, false);
  for (const step of lasting) {
    const place = writer.takePlace();
    writer.put(place, () => writer.push(step));
    writer.parked.set(step, place);
  }
  if (sinusoids.length > 0) {
    code.get(hasStarted).byte(Op.i32IsZero);
    if (keys.length > 0) {
      pushKeysChanged(writer, keys);
      code.byte(Op.i32Or);
    }
    code.open(Op.if).i32(1).set(hasStarted);
    writeSteps(writer, seeds, false);
    recurrences.startAll();
    code.byte(Op.end);
  }
  code.byte(Op.end);
  for (const step of lasting) writer.release(step);
  writeSteps(writer, rest, true, recurrences);
}

function hoistReads(writer: StepWriter, { opening, rest }: Turn): void {
  const reads = new Set<Step>();
  for (const { op, a, b, c } of [...opening, ...rest]) {
    if (op !== 'sinusoid') for (const operand of [a, b, c]) if (operand?.op === 'read') reads.add(operand);
  }
  const most = !writer.settings.relaxed ? MOST_HOISTED.anchored : writer.residents.size > 1 ? 0 : MOST_HOISTED.relaxed;
  if (reads.size > most) return;
  for (const read of reads) {
    writer.push(read);
    writer.bind(read);
    read.usesLeft++;
  }
}

/** Writes a function of `position`, `end` and `group` that runs steps for each sample, or for each four. */
export function writeLoop(writer: StepWriter, turn: Turn, perVoice: boolean): void {
  const { code, layout, residents, isOverTime } = writer;
  const isHot = !turn.isTerse;
  const steps = [...turn.opening, ...turn.held, ...turn.rest];
  const stores = [...turn.opening, ...turn.rest].filter(({ op, b }) => op === 'store' && b?.op === 'state');
  for (const { value } of isHot && stores.length <= MOST_RESIDENTS ? stores : []) {
    residents.set(value, writer.takeLocal());
    writer.load(layout.placeOf(value)).set(residents.get(value) as number);
  }
  writer.isAnchored = !writer.settings.relaxed && steps.length >= LEAST_ANCHORED;
  if (isHot && !isOverTime) hoistReads(writer, turn);
  writer.countUp(isOverTime ? VECTOR_BYTES : 4, () => {
    if (perVoice) code.get(Local.position).i32(2).byte(Op.i32ShiftLeft).set(Local.spare);
    if (turn.held.length + turn.seeds.length > 0) writeStages(writer, turn);
    else writeSteps(writer, steps, isHot);
  });
  for (const [value, local] of residents) writer.put(layout.placeOf(value), () => code.get(local));
  if (!steps.some(({ op, value }) => op === 'mix' && value.details.heard)) return;
  writer.combineInto(layout.peak, Simd.pseudoMax, () => {
    code.get(writer.peak);
    if (isOverTime) writer.foldLanes(Simd.pseudoMax);
  });
}
