import { operandsOf, type Stage, type Step } from '../compile/schedule.ts';
import { type Value } from '../compile/values.ts';
import { mustGet } from '../signal/graph.ts';
import { Simd } from './encoder.ts';
import { type Frame, Local } from './frame.ts';
import { notePeak, pushComputed } from './instructions.ts';

/** For this many steps, a constant or control that has been loaded is used again from its register. */
const LOAD_LIFE = 12;
/**
 * Up to Node 22, V8 reorders arithmetic until it meets a store, and spills most of it. A needless store this often
 * holds it to our order. Relaxed SIMD is for browsers, which keep the order anyway and gain up to 10% without.
 */
const ANCHOR_DEPTH = 6;

function writeStep(frame: Frame, { kind, value, name }: Step): void {
  const { code, layout } = frame;
  switch (kind) {
    case 'compute': {
      pushComputed(frame, value);
      frame.bind(value);
      const kept = (value.perVoice || !value.perSample) && layout.kept.get(value);
      if (kept) frame.store(kept, () => frame.push(value));
      return;
    }
    case 'store':
      return frame.store(mustGet(layout.slots, value.signal), () => frame.push(value.next as Value));
    case 'accumulate':
      frame.push(value);
      frame.push(value.args[0]).simd(Simd.add);
      frame.bind(value);
      return notePeak(frame, value);
    case 'output':
      code.get(Local.position);
      if (frame.alone) frame.push(value).access(Simd.store, mustGet(layout.outputs, name));
      else frame.push(value).access(Simd.storeLane32, mustGet(layout.outputs, name)).byte(0);
  }
}

function anchor(frame: Frame, value: Value): void {
  for (const { depth } of value.args) value.depth = Math.max(value.depth, depth + 1);
  if (value.depth < ANCHOR_DEPTH) return;
  frame.store(frame.layout.sink, () => frame.push(value));
  value.depth = 0;
}

/** Writes a stage's steps, freeing each value's local after its last use. Returns the values to free after it. */
function writeSteps(frame: Frame, { steps, perVoice }: Stage): Value[] {
  // A shared value must last through every turn of the voice loop; a voice's value must not outlast its turn.
  const leftOver: Value[] = [];
  const loaded: { value: Value; at: number }[] = [];
  steps.forEach((step, at) => {
    const { kind, value } = step;
    const operands = operandsOf(step);
    const isTuned = value.perSample && !frame.settings.compact;
    while (loaded.length > 0 && at - loaded[0].at > LOAD_LIFE) frame.release(loaded.splice(0, 1)[0].value);
    for (const operand of operands) {
      if (!isTuned || operand.perSample || operand.local >= 0 || operand.usesLeft < 2) continue;
      frame.push(operand);
      frame.bind(operand);
      loaded.push({ value: operand, at });
    }
    writeStep(frame, step);
    if (kind === 'compute' && isTuned && !frame.settings.relaxed) anchor(frame, value);
    for (const operand of operands) {
      if (--operand.usesLeft > 0) continue;
      if (perVoice && !operand.perVoice) leftOver.push(operand);
      else frame.release(operand);
    }
    if (kind === 'compute' && value.usesLeft === 0) frame.release(value);
    else if (kind === 'compute' && perVoice) leftOver.push(value);
  });
  return leftOver.concat(loaded.map(({ value }) => value));
}

export function writeStages(frame: Frame, stages: readonly Stage[]): void {
  for (const { steps } of stages) for (const step of steps) for (const operand of operandsOf(step)) operand.usesLeft++;
  for (const stage of stages) {
    for (const { kind, value } of stage.steps) {
      if (kind !== 'accumulate') continue;
      frame.pushConstant(0);
      frame.bind(value);
    }
    const write = (): void => writeSteps(frame, stage).forEach((value) => frame.release(value));
    if (stage.perVoice) frame.forEachGroup(write);
    else write();
  }
}
