import { VOICE_CONTROLS } from '../signal/sources.ts';
import { ACTIVE_LIST, LANES, LONE_VOICE, type Loops, type ModuleExports, MOVING, pagesFor } from './abi.ts';
import { Control, ControlChanges, type Curve } from './controls.ts';
import { matchCells } from '../program/matching.ts';
import { type Guard, type Place, type Program } from '../program/program.ts';
import { BLOCK, RUNAWAY, TAINTED } from '../program/limits.ts';

const SHARED = [0];

/** A schedule's functions, and the counts of changes that they have been updated for. */
interface Version extends Loops {
  shared: number;
  perVoice: number;
}

function versionOf(exports: WebAssembly.Exports, suffix = ''): Version {
  const [update, updateVoices, process, processAlone] = ['update', 'updateVoices', 'process', 'processAlone'].map(
    (name) => exports[name + suffix] as () => void,
  );
  return { update, updateVoices, process, processAlone, shared: 0, perVoice: 0 };
}

/** One running copy of a program: its module's functions, and its memory by name. */
export class Instance {
  readonly outputs: Float32Array[];
  readonly inputs: Float32Array[];
  readonly controls = new Map<string, Control>();
  private readonly exports: ModuleExports;
  private readonly still: Version;
  private readonly moving: Version | undefined;
  private readonly changes = new ControlChanges();
  private readonly floats: Float32Array;
  private readonly words: Int32Array;
  /** For each voice, those that are used, in the order of `VOICE_CONTROLS`. */
  private readonly voiceControls: (Control | undefined)[][];
  private readonly voiceCells: { start: number; end: number }[];
  private readonly sounding: Uint8Array;
  /** There is just one voice to compute. */
  private alone = false;

  /** `memory` may come from an instance that will not run again. */
  constructor(
    readonly program: Program,
    module: WebAssembly.Module = new WebAssembly.Module(program.bytes),
    readonly memory = new WebAssembly.Memory({ initial: pagesFor(program.memoryBytes) }),
  ) {
    new Uint8Array(memory.buffer).fill(0, 0, program.memoryBytes);
    const missing = program.memoryBytes - memory.buffer.byteLength;
    if (missing > 0) memory.grow(pagesFor(missing));
    const { exports } = new WebAssembly.Instance(module, { host: { memory } });
    this.exports = exports as unknown as ModuleExports;
    this.still = versionOf(exports);
    this.moving = `process${MOVING}` in exports ? versionOf(exports, MOVING) : undefined;
    const { buffer } = memory;
    this.floats = new Float32Array(buffer);
    this.words = new Int32Array(buffer);
    const blockAt = (address: number): Float32Array => new Float32Array(buffer, address, BLOCK);
    this.outputs = [...program.outputs.values()].map(blockAt);
    this.inputs = program.inputs.map(blockAt);
    this.sounding = new Uint8Array(program.groups.length * LANES);
    const places = Object.keys(VOICE_CONTROLS).map((name) => program.voiceControls.get(name));
    this.voiceControls = Array.from(this.sounding, (_, voice) =>
      places.map((place) => place && new Control(this.floats, this.changes, place, this.laneOf(voice))),
    );
    this.voiceCells = [...new Set(program.cells.values())]
      .filter(({ perVoice }) => perVoice)
      .map(({ address, bytes }) => ({ start: address / 4, end: (address + bytes) / 4 }));
    for (const [name, place] of program.controls)
      this.controls.set(name, new Control(this.floats, this.changes, place));
  }

  /** Whether its controls can be traced. */
  get followsRamps(): boolean {
    return this.moving !== undefined;
  }

  /** `slot` is a place in `VOICE_CONTROLS`. */
  voiceControl(voice: number, slot: number): Control | undefined {
    return voice < this.voiceControls.length ? this.voiceControls[voice][slot] : undefined;
  }

  /** `values` are in the order of `VOICE_CONTROLS`. Only vectors with a sounding voice are computed. */
  setVoice(voice: number, values: readonly Curve[], sounding: boolean): void {
    if (voice >= this.sounding.length) return;
    for (let slot = 0; slot < values.length; slot++) this.voiceControls[voice][slot]?.set(values[slot].value);
    if (this.sounding[voice] === Number(sounding)) return;
    this.sounding[voice] = Number(sounding);
    this.changes.perVoice++;
    this.listSoundingGroups();
  }

  clearVoice(voice: number): void {
    if (voice >= this.sounding.length) return;
    const base = this.laneOf(voice);
    for (let index = 0; index < this.voiceCells.length; index++) {
      const { start, end } = this.voiceCells[index];
      for (let at = start; at < end; at += LANES) this.words[base + at] = 0;
    }
  }

  /** Whether the voice has passed `level` since the last call. */
  wasLouder(voice: number, level: number): boolean {
    if (voice >= this.sounding.length) return false;
    const at = this.laneOf(voice) + this.program.peakOffset / 4;
    const louder = this.floats[at] > level;
    this.floats[at] = 0;
    return louder;
  }

  process(start: number, end: number): void {
    const version = this.moving && this.changes.hasMoved ? this.moving : this.still;
    if (version === this.moving) this.changes.completeTracks(end);
    this.update(version);
    const middle = this.alone && version.processAlone ? end - ((end - start) % LANES) : start;
    if (start < middle) version.processAlone?.(start, middle);
    if (middle < end) version.process(middle, end);
  }

  /** Silences what is not finite in an output's first samples, and tells whether there was any. */
  clean(output: number, frames: number): boolean {
    const start = this.outputs[output].byteOffset;
    return this.exports.clean(start, start + 4 * frames) !== 0;
  }

  /** Calls each function once. Engines compile a function at its first call, and share the result between instances. */
  rehearse(): void {
    this.words[ACTIVE_LIST / 4] = this.words[LONE_VOICE / 4] = this.program.groups[0] ?? 0;
    for (const version of this.moving ? [this.still, this.moving] : [this.still]) {
      this.update(version);
      version.process(0, LANES + 1);
      version.process(0, BLOCK);
      version.processAlone?.(0, BLOCK);
    }
    this.exports.settle();
    this.clean(0, 1);
  }

  /** The most upstream node that is out of bounds, if any is. */
  findCulprit(): string | undefined {
    // Only this update guards what depends on controls alone.
    this.update(this.still);
    for (let index = 0; index < this.program.checks.length; index++) {
      if (this.hasBlown(this.program.checks[index])) return this.program.checks[index].owner;
    }
    return undefined;
  }

  /** Flushes negligible state and restarts whatever has blown up. Returns the node to blame, if any state had. */
  settle(): string | undefined {
    if (this.exports.settle() === 0) return undefined;
    const { checks, groups } = this.program;
    let stuck = false;
    for (let index = 0; index < checks.length; index++) stuck ||= checks[index].sticks && this.hasBlown(checks[index]);
    const culprit = stuck ? this.findCulprit() : undefined;
    const bound = stuck ? TAINTED : RUNAWAY;
    for (let index = 0; index < checks.length; index++) {
      const { address, perVoice } = checks[index];
      const bases = perVoice ? groups : SHARED;
      for (let lane = 0; lane < bases.length * LANES; lane++) {
        const at = (bases[lane >> 2] + address) / 4 + (lane & 3);
        if (!(Math.abs(this.floats[at]) < bound)) this.floats[at] = 0;
      }
    }
    // What is wrong at control rate must be noted afresh.
    this.changes.shared++;
    return culprit;
  }

  /** Takes over every state and delay line that the other program has for the same node. */
  adoptState(other: Instance): void {
    for (const [cell, old] of matchCells(this.program.cells, other.program.cells)) {
      const targets = this.vectorsOf(cell);
      other.vectorsOf(old).forEach((from, group) => {
        if (group < targets.length) this.words.set(other.words.subarray(from, from + cell.bytes / 4), targets[group]);
      });
    }
  }

  private update(version: Version): void {
    const { shared, perVoice } = this.changes;
    if (version.shared !== shared) version.update();
    if (version.shared !== shared || version.perVoice !== perVoice) version.updateVoices();
    version.shared = shared;
    version.perVoice = perVoice;
  }

  private hasBlown({ address, perVoice }: Guard): boolean {
    for (let lane = 0; lane < LANES && !perVoice; lane++) {
      if (!(Math.abs(this.floats[address / 4 + lane]) < RUNAWAY)) return true;
    }
    for (let voice = 0; voice < this.sounding.length && perVoice; voice++) {
      if (this.sounding[voice] && !(Math.abs(this.floats[this.laneOf(voice) + address / 4]) < RUNAWAY)) return true;
    }
    return false;
  }

  private listSoundingGroups(): void {
    const { words, sounding } = this;
    let end = ACTIVE_LIST / 4;
    let voices = 0;
    for (let voice = 0; voice < sounding.length; voice++) {
      if (!sounding[voice]) continue;
      const group = this.program.groups[voice >> 2];
      if (voices++ === 0 || words[end - 1] !== group) words[end++] = group;
      words[LONE_VOICE / 4] = 4 * this.laneOf(voice);
    }
    words[end] = 0;
    this.alone = voices === 1;
  }

  private laneOf(voice: number): number {
    return this.program.groups[voice >> 2] / 4 + (voice & 3);
  }

  private vectorsOf({ address, perVoice }: Place): number[] {
    return (perVoice ? this.program.groups : SHARED).map((base) => (base + address) / 4);
  }
}
