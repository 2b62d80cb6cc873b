import { type Program } from '../../engine/program/program.ts';
import { compilePatch } from '../build/build.ts';
import { LIMITS } from '../format/limits.ts';
import { type Patch } from '../format/patch.ts';
import { PatchError } from '../format/problem.ts';
import { demoPiece } from '../panel/demo.ts';
import { exportedControls } from './controls.ts';
import { header } from './header.ts';
import { pack, programToText } from './pack.ts';
import { type Description } from './standalone/description.ts';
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
    cells: new Map([...new Set(program.cells.values())].map((cell, index) => [String(index), cell])),
    checks: program.checks.map((check) => ({ ...check, owner: '' })),
  };
}

/** An ES module that plays the patch with the arithmetic and the player that `renderPatch` uses. */
export function exportModule(patch: Patch, settings: ExportSettings = {}): string {
  const sampleRates = settings.sampleRates?.length ? [...new Set(settings.sampleRates)] : USUAL_RATES;
  const programs = sampleRates.map((sampleRate) => compilePatch(patch, { sampleRate, compact: true }).program);
  if (programs[0].bytes.length > LIMITS.exportBytes) {
    const [size, limit] = [programs[0].bytes.length, LIMITS.exportBytes].map((bytes) => Math.ceil(bytes / 2 ** 20));
    throw new PatchError(`The patch compiles to ${size} MB, and the limit for an export is ${limit} MB.`);
  }
  const description: Description = {
    name: patch.name ?? 'Untitled',
    controls: exportedControls(patch, programs[0]),
    sampleRates,
    playsNotes: programs[0].groups.length > 0,
  };
  const packed = pack([
    processorScript,
    JSON.stringify(demoPiece(patch.demo).messages),
    ...programs.map((program) => programToText(anonymous(program))),
    ...programs.map(({ bytes }) => bytes),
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
