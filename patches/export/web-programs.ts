// What every export for the web holds: programs for each position of the switches, and for any sample rate.
import { renderProgram } from '../../engine/player/offline.ts';
import { type Program } from '../../engine/program/program.ts';
import { type OpenProgram, programAt } from '../../engine/wasm/open-program.ts';
import { compileForAnyRate, compilePatch } from '../build/build.ts';
import { LIMITS } from '../format/limits.ts';
import { type Patch } from '../format/patch.ts';
import { PatchError } from '../format/problem.ts';
import { anticipate } from '../panel/anticipation.ts';
import { demoPiece } from '../panel/demo.ts';
import { exportedControls, exportedPads } from './controls.ts';
import { pack, programToText } from './pack.ts';
import { type Description, type Packed } from './standalone/description.ts';
import { countPositions, MOST_POSITIONS, positionsOf, switchesOf, type SwitchSettings } from './switches.ts';

export const USUAL_RATES: readonly number[] = [48000, 44100, 96000];

/** Each position of the switches has its own copy of the code and the sounds. */
const MOST_SWITCHED_BYTES = 16 * 2 ** 20;

export interface ExportSettings extends SwitchSettings {
  /** The rates that must match a render exactly. They are the only ones, if delay lines are too long to allow for every rate. */
  readonly sampleRates?: readonly number[];
}

/** Without the names of nodes, which serve only to place blame and to carry state over. Numbers do for the second.
 * A program that nothing takes over from needs only its voices' cells, which a new note clears. */
function anonymous(programs: readonly Program[], carriesState: boolean): Program[] {
  const numbers = new Map<string, string>();
  const numberOf = (key: string): string => numbers.get(key) ?? numbers.set(key, `${numbers.size}`).get(key) ?? '';
  return programs.map((program) => {
    const cells = [...program.cells].filter(
      ([, cell], place, all) => carriesState || (cell.perVoice && all[place - 1]?.[1] !== cell),
    );
    return {
      ...program,
      cells: new Map(cells.map(([key, cell]) => [numberOf(key), cell])),
      checks: program.checks.map((check) => ({ ...check, owner: '' })),
    };
  });
}

/** 0 stands for a program whose rate is open. */
const compileAt = (patch: Patch, sampleRate: number): Program =>
  sampleRate ? compilePatch(patch, { sampleRate, compact: true }).program : compileForAnyRate(patch, { compact: true });

const TRIAL = { seconds: 0.1, notes: [50], input: [Float32Array.of(0.5, -1, 0.25)] };

function soundsTheSame(open: OpenProgram, exact: Program): boolean {
  const [fitted, expected] = [programAt(open, exact.sampleRate), exact].map((program) => renderProgram(program, TRIAL));
  return (['left', 'right'] as const).every((side) =>
    fitted[side].every((sample, at) => sample === expected[side][at]),
  );
}

/** Knowing the rate can simplify a patch, which then rounds differently. Such a rate gets a program of its own. */
function programsForEveryRate(patch: Patch, sampleRates: readonly number[]): Program[] {
  const exact = sampleRates.map((sampleRate) => compileAt(patch, sampleRate));
  try {
    const open = compileForAnyRate(patch, { compact: true });
    return [open, ...exact.filter((program) => !soundsTheSame(open, program))];
  } catch (error) {
    if (error instanceof PatchError) return exact;
    throw error;
  }
}

export interface WebExport {
  readonly description: Description;
  readonly packed: Packed;
  readonly hasInput: boolean;
}

/** Switches that would make too many programs, or too large an export, stay as they stand. */
export function packForWeb(patch: Patch, processorScript: string, settings: ExportSettings): WebExport {
  const sampleRates = settings.sampleRates?.length ? [...new Set(settings.sampleRates)] : USUAL_RATES;
  const asItStands = programsForEveryRate(patch, sampleRates);
  const { tableBytes } = asItStands[0];
  const bytes = asItStands[0].bytes.length - tableBytes;
  if (bytes > LIMITS.exportBytes) {
    const [size, limit] = [bytes, LIMITS.exportBytes].map((each) => Math.ceil(each / 2 ** 20));
    throw new PatchError(`The patch compiles to ${size} MB, and the limit for an export is ${limit} MB.`);
  }
  const positions = countPositions(switchesOf(patch));
  const isFixed =
    settings.fixedSwitches || positions > MOST_POSITIONS || positions * (bytes + tableBytes) > MOST_SWITCHED_BYTES;
  const switches = isFixed ? [] : switchesOf(patch);
  const inEachPosition = ({ sampleRate }: Program): Program[] =>
    positionsOf(patch, switches).map((each) => compileAt(each, sampleRate));
  const programs = switches.length > 0 ? asItStands.flatMap(inEachPosition) : asItStands;
  return {
    description: {
      name: patch.name ?? 'Untitled',
      controls: exportedControls(patch, new Set(programs.flatMap(({ controls }) => [...controls.keys()]))),
      switches,
      pads: exportedPads(patch),
      sampleRates,
      takesAnyRate: programs[0].sampleRate === 0,
      playsNotes: programs.some(({ groups }) => groups.length > 0),
    },
    hasInput: programs.some(({ inputs }) => inputs.length > 0),
    packed: pack([
      processorScript,
      JSON.stringify(anticipate(patch, demoPiece(patch.demo)).messages),
      ...anonymous(programs, switches.length > 0).map(programToText),
      ...programs.map((program) => program.bytes),
    ]),
  };
}
