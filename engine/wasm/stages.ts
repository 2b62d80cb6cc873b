import { operandsOf, type Stage, type Step } from '../compile/schedule.ts';
import { mustGet } from '../signal/graph.ts';
import { type Signal } from '../signal/signal.ts';
import { Simd } from './encoder.ts';
import { type Frame, Local } from './frame.ts';
import { pushComputed } from './instructions.ts';

function writeStep(frame: Frame, step: Step): void {
  const { code, layout } = frame;
  const { signal } = step;
  switch (step.kind) {
    case 'compute': {
      pushComputed(frame, signal);
      frame.bind(signal);
      const kept = layout.kept.get(signal);
      if (kept) frame.store(kept, () => frame.push(signal));
      return;
    }
    case 'store':
      return frame.store(mustGet(layout.slots, signal), () => frame.push(step.signal.next));
    case 'accumulate':
      frame.push(signal);
      frame.push(signal.args[0]).simd(Simd.add);
      frame.bind(signal);
      if (signal.op !== 'sum' || !signal.heard) return;
      return frame.combineInto(layout.peak, Simd.pseudoMax, () => frame.push(signal.args[0]).simd(Simd.abs));
    case 'output':
      code.get(Local.position);
      frame.push(signal).access(Simd.storeLane32, mustGet(layout.outputs, step.name)).byte(0);
  }
}

/** Writes the stages one after another, freeing each value's local after its last use. */
export function writeStages(frame: Frame, stages: readonly Stage[]): void {
  const lastUse = new Map<Signal, Step>();
  for (const step of stages.flatMap(({ steps }) => steps)) {
    for (const operand of operandsOf(step)) lastUse.set(operand, step);
  }

  for (const { perVoice, steps } of stages) {
    // A shared value must last through every turn of the voice loop; a voice's value must not outlast its turn.
    const releasedAtEnd: Signal[] = [];
    const writeSteps = (): void => {
      for (const step of steps) {
        writeStep(frame, step);
        if (perVoice && step.kind === 'compute') releasedAtEnd.push(step.signal);
        for (const operand of operandsOf(step)) {
          if (lastUse.get(operand) !== step) continue;
          if (perVoice && !frame.perVoice.has(operand)) releasedAtEnd.push(operand);
          else frame.release(operand);
        }
        if (step.kind === 'compute' && !lastUse.has(step.signal)) frame.release(step.signal);
      }
    };
    for (const { kind, signal } of steps) {
      if (kind !== 'accumulate') continue;
      frame.pushConstant(0);
      frame.bind(signal);
    }
    if (perVoice) frame.forEachGroup(writeSteps);
    else writeSteps();
    for (const signal of releasedAtEnd) frame.release(signal);
  }
}
