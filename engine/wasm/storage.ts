// The code that reads tables, and reads and writes delay lines.
import { type Step } from '../compile/steps.ts';
import { mustGet } from '../signal/graph.ts';
import { Op, Simd } from './encoder.ts';
import { Local } from './frame.ts';
import { type Storage } from './layout.ts';
import { LANES, NEGLIGIBLE, RUNAWAY } from './program.ts';
import { type StepFrame } from './step-frame.ts';

/** Pushes the address, less the storage's own, of the entry that one lane of a step names. */
function pushEntryAddress(frame: StepFrame, { capacity, perVoice }: Storage, places: Step, lane: number): void {
  const { code } = frame;
  frame.push(places).simd(Simd.i32ExtractLane).byte(lane);
  code.i32(capacity - 1).byte(Op.i32And);
  code.i32(perVoice ? 4 : 2).byte(Op.i32ShiftLeft);
  if (perVoice) code.get(Local.group).byte(Op.i32Add);
}

export function pushEntries(frame: StepFrame, { op, value: { details } }: Step, places: Step): void {
  const { code, scratch, layout } = frame;
  const storage = op === 'tap' ? mustGet(layout.lines, details.buffer) : layout.table(details.table as Float32Array);
  const lanesAreVoices = storage.perVoice && !frame.isSpread;
  pushEntryAddress(frame, storage, places, 0);
  code.access(lanesAreVoices ? Simd.load : Simd.loadSplat32, storage.address);
  for (let lane = 1; frame.lanesDiffer(places) && lane < LANES; lane++) {
    code.set(scratch[0]);
    pushEntryAddress(frame, storage, places, lane);
    code.get(scratch[0]);
    code.access(Simd.loadLane32, storage.address + (lanesAreVoices ? 4 * lane : 0)).byte(lane);
  }
}

/** A delay line is too long to clean up afterwards, so what has blown up or died away is written as 0. */
export function writeEntries(frame: StepFrame, { value, inTime }: Step, places: Step, samples: Step): void {
  const { code, layout } = frame;
  const [cleaned, isBounded] = frame.scratch;
  const storage = mustGet(layout.lines, value.details.buffer);
  frame.push(samples).simd(Simd.abs).tee(cleaned);
  frame.pushConstant(RUNAWAY).simd(Simd.less).tee(isBounded);
  frame.pushConstant(NEGLIGIBLE).get(cleaned).simd(Simd.less).simd(Simd.and);
  frame.push(samples).simd(Simd.and).set(cleaned);
  for (let lane = 0; lane < (inTime ? LANES : 1); lane++) {
    pushEntryAddress(frame, storage, places, lane);
    code.get(cleaned);
    if (storage.perVoice && !frame.isSpread) code.access(Simd.store, storage.address);
    else code.storeLane(storage.address, lane);
  }
  // A set mask reads as NaN, which is what the player looks for.
  frame.combineInto(mustGet(layout.records, value), Simd.or, () => {
    code.get(isBounded).simd(Simd.not);
    if (inTime && storage.perVoice) frame.foldLanes(Simd.or);
  });
}
