import { VOICE_CONTROLS } from '../signal/sources.ts';
import {
  ACTIVE_LIST,
  BLOCK,
  type Check,
  LANES,
  type ModuleExports,
  type Place,
  type Program,
  RUNAWAY,
} from '../wasm/program.ts';

/** After a fault, state this large is taken to be the runaway's doing, and would take too long to die away. */
const TAINTED = 1e6;
const SHARED = [0];

/** One running copy of a program: its module's functions, and its memory by name. */
export class Machine {
  readonly outputs: Float32Array[];
  readonly inputs: Float32Array[];
  private readonly exports: ModuleExports;
  private readonly floats: Float32Array;
  private readonly words: Int32Array;
  /** In the order of `VOICE_CONTROLS`, each one's index within a vector of voices, or −1 if it is unused. */
  private readonly voiceSlots: number[];
  private readonly voiceCells: { start: number; end: number }[];
  private readonly sounding: Uint8Array;
  private stale = true;

  constructor(
    readonly program: Program,
    module: WebAssembly.Module = new WebAssembly.Module(program.bytes),
  ) {
    this.exports = new WebAssembly.Instance(module).exports as unknown as ModuleExports;
    const { buffer } = this.exports.memory;
    this.floats = new Float32Array(buffer);
    this.words = new Int32Array(buffer);
    const blockAt = (address: number): Float32Array => new Float32Array(buffer, address, BLOCK);
    this.outputs = [...program.outputs.values()].map(blockAt);
    this.inputs = program.inputs.map(blockAt);
    this.sounding = new Uint8Array(program.groups.length * LANES);
    this.voiceSlots = Object.keys(VOICE_CONTROLS).map((name) => (program.voiceControls.get(name)?.address ?? -4) / 4);
    this.voiceCells = [...program.cells.values()]
      .filter(({ perVoice }) => perVoice)
      .map(({ address, bytes }) => ({ start: address / 4, end: (address + bytes) / 4 }));
    for (const place of [...program.controls.values(), ...program.voiceControls.values()]) {
      for (const at of this.vectorsOf(place)) this.floats.fill(place.initial, at, at + LANES);
    }
  }

  setControl(name: string, value: number): void {
    const place = this.program.controls.get(name);
    if (!place) return;
    for (let lane = 0; lane < LANES; lane++) this.floats[place.address / 4 + lane] = value;
    this.stale = true;
  }

  /** `values` are in the order of `VOICE_CONTROLS`. Only vectors with a sounding voice are computed. */
  setVoice(voice: number, values: Float32Array, sounding: boolean): void {
    if (voice >= this.sounding.length) return;
    const base = this.laneOf(voice);
    for (let index = 0; index < values.length; index++) {
      if (this.voiceSlots[index] >= 0) this.floats[base + this.voiceSlots[index]] = values[index];
    }
    this.stale = true;
    if (this.sounding[voice] === Number(sounding)) return;
    this.sounding[voice] = Number(sounding);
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
    if (this.stale) this.exports.update();
    this.stale = false;
    this.exports.process(start, end);
  }

  /** The most upstream node that is out of bounds, if any is. */
  findCulprit(): string | undefined {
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
    this.stale = true;
    return culprit;
  }

  /** Takes over every state and delay line that the other program has under the same name and size. */
  adoptState(other: Machine): void {
    for (const [key, cell] of this.program.cells) {
      const old = other.program.cells.get(key);
      if (old?.bytes !== cell.bytes || old.perVoice !== cell.perVoice) continue;
      const targets = this.vectorsOf(cell);
      other.vectorsOf(old).forEach((from, group) => {
        if (group < targets.length) this.words.set(other.words.subarray(from, from + cell.bytes / 4), targets[group]);
      });
    }
  }

  private hasBlown({ address, perVoice }: Check): boolean {
    if (!perVoice) return !(Math.abs(this.floats[address / 4]) < RUNAWAY);
    for (let voice = 0; voice < this.sounding.length; voice++) {
      if (this.sounding[voice] && !(Math.abs(this.floats[this.laneOf(voice) + address / 4]) < RUNAWAY)) return true;
    }
    return false;
  }

  private listSoundingGroups(): void {
    const { groups } = this.program;
    let count = 0;
    for (let voice = 0; voice < this.sounding.length; voice++) {
      const group = groups[voice >> 2];
      const listed = count > 0 && this.words[ACTIVE_LIST / 4 + count] === group;
      if (this.sounding[voice] && !listed) this.words[ACTIVE_LIST / 4 + ++count] = group;
    }
    this.words[ACTIVE_LIST / 4] = count;
  }

  private laneOf(voice: number): number {
    return this.program.groups[voice >> 2] / 4 + (voice & 3);
  }

  private vectorsOf({ address, perVoice }: Place): number[] {
    return (perVoice ? this.program.groups : SHARED).map((base) => (base + address) / 4);
  }
}
