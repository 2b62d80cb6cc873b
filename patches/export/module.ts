import { strToU8, zlibSync } from 'fflate';
import { type Program } from '../../engine/wasm/program.ts';
import { compilePatch } from '../build/build.ts';
import { joinBytes, toBase64 } from '../format/packing.ts';
import { type Patch } from '../format/patch.ts';
import { demoPiece } from '../panel/demo.ts';
import { exportedControls } from './controls.ts';
import { header } from './header.ts';
import { programToText, slices } from './standalone/archive.ts';
import { type Description, type Packed } from './standalone/description.ts';
import instrumentScript from './standalone/instrument.ts?bundled';
import processorScript from './standalone/processor.ts?bundled';
import { inertJson } from './text.ts';

export const USUAL_RATES: readonly number[] = [48000, 44100, 96000];

export interface ExportSettings {
  /** A program is compiled for one sample rate, so the export holds one for each of these. */
  readonly sampleRates?: readonly number[];
}

/** Without the names of nodes, which serve only to carry state across edits and to place blame. */
function anonymous(program: Program): Program {
  return {
    ...program,
    cells: new Map([...program.cells.values()].map((cell, index) => [String(index), cell])),
    checks: program.checks.map((check) => ({ ...check, owner: '' })),
  };
}

function pack(files: readonly Uint8Array[]): Packed {
  const lengths = files.map(({ length }) => length);
  const bytes = joinBytes([...slices(lengths)].map(([file, start, end]) => files[file].subarray(start, end)));
  return { lengths, data: toBase64(zlibSync(bytes, { level: 9, mem: 12 })) };
}

/** An ES module that plays the patch with the very program and player that `renderPatch` uses. */
export function exportModule(patch: Patch, settings: ExportSettings = {}): string {
  const sampleRates = settings.sampleRates?.length ? [...new Set(settings.sampleRates)] : USUAL_RATES;
  const programs = sampleRates.map((sampleRate) => compilePatch(patch, { sampleRate }).program);
  const description: Description = {
    name: patch.name ?? 'Untitled',
    controls: exportedControls(patch, programs[0]),
    sampleRates,
    playsNotes: programs[0].groups.length > 0,
  };
  const packed = pack([
    strToU8(processorScript),
    strToU8(JSON.stringify(demoPiece(patch.demo).messages)),
    ...programs.flatMap((program) => [strToU8(programToText(anonymous(program))), program.bytes]),
  ]);
  return `${header(patch, description)}

export const controls = [
${description.controls.map((control) => `  ${inertJson(control)},\n`).join('')}];
export const description = { ...${inertJson({ ...description, controls: undefined })}, controls };

${instrumentScript}

export const createInstrument = bundled.define(description, ${inertJson(packed)});
export default createInstrument;
`;
}
