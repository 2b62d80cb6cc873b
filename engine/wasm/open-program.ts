import { type Program } from '../program/program.ts';
import { runSetup, type SetupStep } from '../program/setup.ts';
import { OPEN_RATES } from '../signal/rate.ts';
import { capacityFor, LANE_TYPES, type LaneType, VECTOR_BYTES } from './abi.ts';

/** A program whose module has holes in its data, for what depends on the sample rate. One for a known rate has none. */
export interface OpenProgram extends Program {
  readonly open: {
    readonly setup: readonly SetupStep[];
    /** Each is a vector, at an offset into the module's bytes. */
    readonly holes: readonly (readonly [step: number, offset: number, type: LaneType])[];
    readonly lines: readonly (readonly [reachStep: number, writes: number, perVoice: boolean])[];
  };
}

/** The program for one sample rate. Its delay lines are long enough for any. */
export function programAt({ open, ...program }: OpenProgram, sampleRate: number): Program {
  const { lowest, highest } = OPEN_RATES;
  if (!(sampleRate >= lowest && sampleRate <= highest)) {
    throw new RangeError(`The sample rate must be from ${lowest} to ${highest} Hz, not ${sampleRate}.`);
  }
  const results = runSetup(open.setup, sampleRate);
  const bytes = program.bytes.slice();
  for (const [step, offset, type] of open.holes) {
    bytes.set(new Uint8Array(new LANE_TYPES[type](new ArrayBuffer(VECTOR_BYTES)).fill(results[step]).buffer), offset);
  }
  const longest = (ofVoices: boolean): number =>
    Math.max(
      0,
      ...open.lines.map(([reach, writes, perVoice]) =>
        perVoice === ofVoices ? capacityFor(results[reach], writes) : 0,
      ),
    );
  return { ...program, bytes, sampleRate, voiceMemory: longest(true), sharedMemory: longest(false) };
}
