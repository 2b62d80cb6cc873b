import { compile, type Schedules } from '../compile/compile.ts';
import { SOURCE_BEND, SPOT_ERROR } from '../program/bends.ts';
import { BLOCK, CompileError, NEGLIGIBLE, RUNAWAY, SPARE_VOICES, TAINTED } from '../program/limits.ts';
import { type CompileSettings } from '../program/settings.ts';
import * as timing from '../program/timing.ts';
import { VOICE_CONTROLS } from '../signal/sources.ts';
import { GREAT_CYCLE, TEMPOS, TRANSPORT_CONTROLS } from '../signal/transport.ts';
import { Functions } from './functions.ts';
import { type NativeInstrument } from './instrument.ts';
import { TRACKED_CONTROLS } from './places.ts';
import calls from './runtime/calls.h?raw';
import controlPoints from './runtime/control-points.h?raw';
import header from './runtime/interface.h?raw';
import memory from './runtime/memory.h?raw';
import midi from './runtime/midi.h?raw';
import player from './runtime/player.h?raw';
import rendering from './runtime/rendering.h?raw';
import transport from './runtime/transport.h?raw';
import vectors from './runtime/vectors.h?raw';
import voices from './runtime/voices.h?raw';
import { Slots } from './slots.ts';
import { controlTables, setupFunction } from './tables.ts';
import { cComment, cFloat, rows } from './text.ts';
import { VariantWriter } from './variant.ts';

/** The C is the same for every width of vector, and takes from a schedule only what does not depend on that. */
const SETTINGS: CompileSettings = { lanes: 16, ramps: true, interpolated: true, fusesSafely: true };
const BENDS = { SOURCE_BEND, SPOT_ERROR };
const MOST_SOURCE_BYTES = 400 * 2 ** 20;
const SIZES = ['SHARED_KEPT', 'VOICE_KEPT', 'NARROW_BUFFERS', 'WIDE_BUFFERS', 'VOICE_BUFFERS', 'MIXES'];

export interface CFiles {
  readonly header: string;
  readonly source: string;
}

export interface CNames {
  /** A C identifier: the instrument's type, and the start of every public name. */
  readonly prefix: string;
  /** The header's file, as the source includes it. */
  readonly headerFile: string;
}

const defines = (values: Record<string, string | number | boolean>): string =>
  Object.entries(values)
    .map(([name, value]) => `#define ${name} ${typeof value === 'boolean' ? Number(value) : value}`)
    .join('\n');

function constants(
  { voices, mode, circuits, usual }: NativeInstrument,
  slots: Slots,
  all: readonly Schedules[],
): string {
  const { states, lines } = slots;
  return defines({
    VOICES: voices,
    IS_POLY: mode === 'poly',
    IS_LEGATO: mode === 'legato',
    // One more takes what controllers send to knobs that nobody hears.
    CONTROLS: slots.controls.keys.length + 1,
    INSTANCES: circuits.length > 1 ? 2 : 1,
    POSITIONS: circuits.length,
    USUAL_RATE: usual?.sampleRate ?? 0,
    FOLLOWS_RAMPS: all.every(({ moving }) => moving),
    SETTINGS: slots.settings.size,
    SHARED_STATES: states[0].size,
    VOICE_STATES: states[1].size,
    SHARED_LINES: lines[0].size,
    VOICE_LINES: lines[1].size,
    ...Object.fromEntries(SIZES.map((size) => [size, slots.sizes.get(size) ?? 1])),
    VOICE_TRACKS: TRACKED_CONTROLS.length,
    ...Object.fromEntries(
      Object.entries(BENDS).map(([name, { ofValue, ofSlope }]) => [name, `${cFloat(ofValue)}, ${cFloat(ofSlope)}`]),
    ),
    BLOCK,
    SPARE_VOICES,
    LOWEST_RATE: 22050,
    HIGHEST_RATE: 192000,
    ...Object.fromEntries(
      Object.entries({ RUNAWAY, TAINTED, NEGLIGIBLE }).map(([name, value]) => [name, cFloat(value)]),
    ),
    ...timing,
    ...Object.fromEntries(
      Object.keys(TRANSPORT_CONTROLS).map((name) => [name.replace(' ', '_').toUpperCase(), slots.controls.of(name)]),
    ),
    GREAT_CYCLE,
    LOWEST_TEMPO: TEMPOS.min,
    HIGHEST_TEMPO: TEMPOS.max,
  });
}

/** The runtime's files say `patch_` and `PATCH_`, where the instrument's own name goes. */
function named(text: string, prefix: string): string {
  return text.replace(/\bpatch_(\w*)|\bPATCH_/g, (_, rest?: string) =>
    rest === undefined ? `${prefix.toUpperCase()}_` : rest ? `${prefix}_${rest}` : prefix,
  );
}

/** A whole instrument as one C file and its header. */
export function generateC(instrument: NativeInstrument, { prefix, headerFile }: CNames): CFiles {
  const { title, controls, panelControls, presets, circuits, usual } = instrument;
  const [slots, functions] = [new Slots(), new Functions()];
  for (const name of [...controls.map((each) => each.name), ...Object.keys(TRANSPORT_CONTROLS)])
    slots.controls.of(name);
  const all = [...circuits, ...(usual?.circuits ?? [])].map((circuit) => {
    const { moving, ...rest } = compile(circuit, SETTINGS, slots.setup);
    // A third of the code would serve only one moving voice of many, which is cheap anyway.
    const isWorthLoneLoops = circuits.length === 1 || instrument.mode !== 'poly';
    return { ...rest, moving: moving && !isWorthLoneLoops ? { ...moving, alone: undefined } : moving };
  });
  const variants = all.map((schedules, number) => new VariantWriter(`variant${number}`, schedules, slots, functions));
  const has = (op: string, perVoice: boolean): boolean =>
    all.some(({ still }) => still.ir.values.some((value) => value.op === op && value.perVoice === perVoice));
  const counts = defines({
    PATCH_CONTROLS: controls.length,
    PATCH_PANEL_CONTROLS: panelControls,
    PATCH_PRESETS: presets.size,
    PATCH_HAS_INPUT: has('input', false),
    PATCH_TAKES_NOTES: has('control', true),
  });
  const opening = cComment(`${title}, an instrument exported from Sideband.`);
  const tables = controlTables(instrument, slots).map((table) =>
    table.replace(/^static const patch_/, `static const ${prefix}_`),
  );
  const source = [
    `${opening}\n/* Compile it with cc -O3 -march=native, and link with -lm. The header says how to play it. */`,
    `#define SIDEBAND_SOURCE\n#include "${headerFile}"`,
    constants(instrument, slots, all),
    `enum { ${Object.keys(VOICE_CONTROLS).join(', ').toUpperCase()}, VOICE_CONTROLS };`,
    vectors,
    memory,
    controlPoints,
    '/* ---- The patch ---- */',
    ...slots.tables.keys.map((table, number) => `static const ${table.replace('@', `TABLE_${number}`)};`),
    ...functions.write(),
    ...variants.flatMap((variant) => variant.write()),
    `static const Variant VARIANTS[] = ${rows(
      variants.map((variant) => variant.entry()),
      1,
    )};`,
    setupFunction(slots),
    ...tables,
    ...[player, transport, voices, midi, rendering, calls].map((text) => named(text, prefix)),
  ]
    .map((part) => part.trim())
    .join('\n\n');
  if (source.length > MOST_SOURCE_BYTES) {
    throw new CompileError(
      `The C file would be larger than the limit of ${MOST_SOURCE_BYTES / 2 ** 20} MB. Use fewer nodes, switches or sounds.`,
    );
  }
  return { header: `${opening}\n${named(header.replace('/*{counts}*/', counts), prefix)}`, source: `${source}\n` };
}
