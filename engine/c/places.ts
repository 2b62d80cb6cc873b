import { type Ir } from '../compile/ir.ts';
import { isSupplied, type Plan } from '../compile/sections.ts';
import { type Details, type Value } from '../compile/value.ts';
import { STEPPED_CONTROLS, VOICE_CONTROLS } from '../signal/sources.ts';
import { type DelayBuffer } from '../signal/signal.ts';
import { Numbering, scoped, type Slots } from './slots.ts';
import { cTable } from './text.ts';

export const TRACKED_CONTROLS = Object.keys(VOICE_CONTROLS).filter(
  (name) => !STEPPED_CONTROLS.includes(name) && name !== 'newest',
);

export interface Buffer {
  /** An array with an entry for each sample. */
  readonly entries: string;
  /** Those are vectors of voices, and not floats. */
  readonly isWide: boolean;
}

const homeOf = (perVoice: boolean | undefined): string => (perVoice ? 'g' : 'm');
const tableTexts = new WeakMap<Float32Array, string>();
const powerOfTwoFrom = (least: number): number => 2 ** Math.ceil(Math.log2(least));

/** Where one variant's values are, as C. `m` is its memory, `g` a vector of voices there, and `c` the controls. */
export class Places {
  /** By slot: `f` for a state in floats, or a line, and `i` for a state in integers. */
  readonly usedStates = scoped(() => new Map<number, string>());
  readonly usedLines = scoped(() => new Map<number, string>());
  private readonly kept = scoped(() => new Numbering<Value>());
  private readonly lines = new Map<DelayBuffer | undefined, number>();
  private buffers = new Map<string, Numbering<Value>>();

  constructor(
    readonly slots: Slots,
    { roots }: Ir,
  ) {
    const writes = new Map<Details, number>();
    for (const { op, details } of roots) if (op === 'write') writes.set(details, (writes.get(details) ?? 0) + 1);
    for (const [{ buffer, perVoice = false }, count] of writes) {
      this.lines.set(buffer, slots.addLine(buffer as DelayBuffer, perVoice, count));
      this.usedLines[Number(perVoice)].set(this.lines.get(buffer) as number, 'f');
    }
  }

  /** Only one plan runs at a time, so each has the same buffers. */
  startPlan(): void {
    this.buffers = new Map();
  }

  /** A state with no name only keeps a delay line's order, and is always 0. */
  state({ perVoice, details: { keys, integer } }: Value): string {
    return this.stateNamed(keys?.[0] ?? '', perVoice, integer ? 'i' : 'f');
  }

  /** Where a write notes that it has had to drop a sample. */
  record({ details: { buffer, perVoice = false } }: Value): string {
    return this.stateNamed(`${buffer?.key} trouble`, perVoice, 'f');
  }

  line({ details: { buffer, perVoice } }: Value): string {
    return `${homeOf(perVoice)}->line[${this.lines.get(buffer)}]`;
  }

  table({ details }: Value): { name: string; mask: number } {
    const table = details.table as Float32Array;
    const size = powerOfTwoFrom(table.length);
    if (!tableTexts.has(table)) tableTexts.set(table, cTable(table, size));
    return { name: `TABLE_${this.slots.tables.of(tableTexts.get(table) as string)}.entries`, mask: size - 1 };
  }

  /** Of a control, a setting or a result of the update. */
  steady(value: Value): string {
    const {
      op,
      perVoice,
      details: { name = '' },
    } = value;
    if (op === 'setting') return `loadOne(&c->setting[${this.slots.setting(value)}])`;
    if (op === 'control' && perVoice) return `c->voice[group][${name.toUpperCase()}]`;
    if (op === 'control') return `loadOne(&c->knob[${this.slots.controls.of(name)}])`;
    const number = this.kept[Number(perVoice)].of(value);
    this.slots.need(perVoice ? 'VOICE_KEPT' : 'SHARED_KEPT', number + 1);
    return `${homeOf(perVoice)}->kept[${number}]`;
  }

  track({ perVoice, details: { name = '' } }: Value): Buffer {
    if (perVoice) return { entries: `c->voiceTrack[group][${TRACKED_CONTROLS.indexOf(name)}]`, isWide: true };
    return { entries: `c->knobTrack[${this.slots.controls.of(name)}]`, isWide: false };
  }

  /** Vectors of voices take turns with one buffer, unless the value has to wait for a mix of them all. */
  buffer(value: Value, { alone, sent }: Plan): Buffer {
    if (isSupplied(value, alone)) return this.track(value);
    if (value.op === 'input') return { entries: `c->input[${value.immediate}]`, isWide: false };
    if (!value.perVoice || alone) return { entries: this.take('m->narrow', 'NARROW_BUFFERS', value), isWide: false };
    const waits = sent.get(value)?.leavesPhase;
    return {
      entries: waits ? this.take('g->buffer', 'VOICE_BUFFERS', value) : this.take('m->wide', 'WIDE_BUFFERS', value),
      isWide: true,
    };
  }

  /** Where the vectors of voices add up. It is all 0 between blocks, so nothing else may use it. */
  sum(mix: Value): string {
    return this.take('m->sum', 'MIXES', mix);
  }

  private take(array: string, size: string, value: Value): string {
    if (!this.buffers.has(array)) this.buffers.set(array, new Numbering());
    const number = this.buffers.get(array)?.of(value) ?? 0;
    this.slots.need(size, number + 1);
    return `${array}[${number}]`;
  }

  private stateNamed(key: string, perVoice: boolean, kind: string): string {
    const number = this.slots.states[Number(perVoice)].of(key);
    this.usedStates[Number(perVoice)].set(number, kind);
    return `${homeOf(perVoice)}->state[${number}]`;
  }
}
