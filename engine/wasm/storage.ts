// The code that reads tables, and reads and writes delay lines.
import { type Step } from '../compile/steps.ts';
import { mustGet } from '../signal/graph.ts';
import { Op, Simd } from './encoder.ts';
import { Local } from './function-writer.ts';
import { type Storage } from './layout.ts';
import { LANES } from './abi.ts';
import { NEGLIGIBLE, RUNAWAY } from '../program/limits.ts';
import { type StepWriter } from './step-writer.ts';

/** Pushes the address, less the storage's own, of the entry that one lane of a step names. */
function pushEntryAddress(writer: StepWriter, { capacity, perVoice }: Storage, places: Step, lane: number): void {
  const { code } = writer;
  writer.push(places).simd(Simd.i32ExtractLane).byte(lane);
  code.i32(capacity - 1).byte(Op.i32And);
  code.i32(perVoice ? 4 : 2).byte(Op.i32ShiftLeft);
  if (perVoice) code.get(Local.group).byte(Op.i32Add);
}

export function pushEntries(writer: StepWriter, { op, value: { details } }: Step, places: Step): void {
  const { code, scratch, layout } = writer;
  const storage = op === 'tap' ? mustGet(layout.lines, details.buffer) : layout.table(details.table as Float32Array);
  const lanesAreVoices = storage.perVoice && !writer.isOverTime;
  pushEntryAddress(writer, storage, places, 0);
  code.access(lanesAreVoices ? Simd.load : Simd.loadSplat32, storage.address);
  for (let lane = 1; writer.lanesDiffer(places) && lane < LANES; lane++) {
    code.set(scratch[0]);
    pushEntryAddress(writer, storage, places, lane);
    code.get(scratch[0]);
    code.access(Simd.loadLane32, storage.address + (lanesAreVoices ? 4 * lane : 0)).byte(lane);
  }
}

/** A delay line is too long to clean up afterwards, so what has blown up or died away is written as 0. */
export function writeEntries(writer: StepWriter, { value, inTime }: Step, places: Step, samples: Step): void {
  const { code, layout } = writer;
  const [cleaned, isBounded] = writer.scratch;
  const storage = mustGet(layout.lines, value.details.buffer);
  writer.push(samples).simd(Simd.abs).tee(cleaned);
  writer.pushConstant(RUNAWAY).simd(Simd.less).tee(isBounded);
  writer.pushConstant(NEGLIGIBLE).get(cleaned).simd(Simd.less).simd(Simd.and);
  writer.push(samples).simd(Simd.and).set(cleaned);
  for (let lane = 0; lane < (inTime ? LANES : 1); lane++) {
    pushEntryAddress(writer, storage, places, lane);
    code.get(cleaned);
    if (storage.perVoice && !writer.isOverTime) code.access(Simd.store, storage.address);
    else code.storeLane(storage.address, lane);
  }
  // A set mask reads as NaN, which is what the player looks for.
  writer.combineInto(mustGet(layout.records, value), Simd.or, () => {
    code.get(isBounded).simd(Simd.not);
    if (inTime && storage.perVoice) writer.foldLanes(Simd.or);
  });
}
