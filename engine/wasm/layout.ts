import { operandsOf, type Schedule, type Stage } from '../compile/schedule.ts';
import { type Value } from '../compile/values.ts';
import { mustGet } from '../signal/graph.ts';
import { type DelayBuffer, type Signal } from '../signal/signal.ts';
import {
  ACTIVE_LIST,
  BLOCK,
  type Cell,
  type Check,
  type ControlPlace,
  LANES,
  MOST_VOICES,
  type Place,
  SPARE_VOICES,
  VECTOR_BYTES,
} from './program.ts';

const roundUp = (value: number, multiple: number): number => Math.ceil(value / multiple) * multiple;
const groupsFor = (voices: number): number => Math.ceil((voices + SPARE_VOICES) / LANES);

const CACHE_LINE = 64;
const FIRST_FREE_ADDRESS = roundUp(ACTIVE_LIST + 4 * (1 + groupsFor(MOST_VOICES)), CACHE_LINE);

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Values used outside the stage that computes them, where a local variable would not survive. */
function findKept({ update, loop, alone }: Schedule): Set<Value> {
  const kept = new Set<Value>();
  const keepFrom = (stages: readonly Stage[], inLoop: boolean): void => {
    for (const { number, steps } of stages) {
      for (const step of steps) {
        for (const operand of operandsOf(step)) {
          if (operand.op === 'constant' || operand.op === 'control') continue;
          const isNear = operand.stage === number || (inLoop && !operand.perVoice);
          if (!isNear || operand.perSample !== inLoop) kept.add(operand);
        }
      }
    }
  };
  keepFrom(update, false);
  keepFrom([...loop, ...(alone ? [alone] : [])], true);
  return kept;
}

const capacityOf = (table: Float32Array): number => Math.max(LANES, 2 ** Math.ceil(Math.log2(table.length)));

/** Room for the constants that instructions use of their own accord. */
const SPARE_CONSTANTS = 8;

function mostDataBytes({ flow }: Schedule): number {
  const tables = new Set<Float32Array>();
  const scales = new Set<number>();
  let constants = SPARE_CONSTANTS;
  for (const { signal } of flow.values) {
    if (signal.op === 'lookup') tables.add(signal.table);
    if (signal.op === 'toInteger') scales.add(signal.immediate);
    if (signal.op === 'constant') constants++;
  }
  return [...tables].reduce((bytes, table) => bytes + 4 * capacityOf(table), (constants + scales.size) * VECTOR_BYTES);
}

/**
 * Gives everything its place in the module's memory: constants and tables, shared values, shared delay lines, and
 * then one equal stretch for each vector of voices. Delay lines come late, which keeps other addresses short.
 */
export class Layout {
  readonly outputs = new Map<string, number>();
  readonly inputs: number[];
  readonly controls = new Map<string, ControlPlace>();
  readonly voiceControls = new Map<string, ControlPlace>();
  readonly cells = new Map<string, Cell>();
  readonly checks: Check[] = [];
  readonly peak: Place;
  /** Written to, and never read. */
  readonly sink: Place;
  /** The checks lie side by side, so that one short loop can go over them. */
  readonly checked: { readonly shared: Span; readonly voice: Span };
  /** A state's last value, a control, or the record of a watch or a delay line's write. */
  readonly slots = new Map<Signal, Place>();
  /** Computed values that outlive their stage. */
  readonly kept = new Map<Value, Place>();
  readonly buffers = new Map<DelayBuffer, Cell>();

  private readonly used = { shared: FIRST_FREE_ADDRESS, voice: 0 };
  private readonly data: Uint8Array;
  private dataUsed = 0;
  private readonly dataAddresses = new Map<number | string | Float32Array, number>();

  constructor(private readonly plan: Schedule) {
    this.data = new Uint8Array(mostDataBytes(plan));
    this.allocate(this.data.length, false);
    this.inputs = [0, 1].map(() => this.allocate(4 * BLOCK, false).address);
    for (const name of plan.flow.outputs.keys()) this.outputs.set(name, this.allocate(4 * BLOCK, false).address);
    this.sink = this.allocate(VECTOR_BYTES, false);
    this.peak = this.allocate(VECTOR_BYTES, true);

    const before = { ...this.used };
    this.placeChecks();
    this.checked = {
      shared: { start: before.shared, end: this.used.shared },
      voice: { start: before.voice, end: this.used.voice },
    };

    for (const value of findKept(plan)) this.kept.set(value, this.allocate(VECTOR_BYTES, value.perVoice));
    for (const value of plan.flow.values) if (value.op === 'control' || value.op === 'state') this.placeRest(value);
    for (const { signal, perVoice } of plan.flow.values)
      if (signal.op === 'write') this.placeBuffer(signal.buffer, perVoice);
  }

  /** The address of a vector with this value in every lane. */
  constant(value: number, type: 'f32' | 'i32' | 'f64' = 'f32'): number {
    return this.addData(type === 'f32' ? value : `${type} ${value}`, () => {
      const lanes = { f32: Float32Array, i32: Int32Array, f64: Float64Array }[type];
      return new lanes(new ArrayBuffer(VECTOR_BYTES)).fill(value).buffer;
    });
  }

  /** Tables are padded to a power of two, so that a mask keeps even a NaN index inside. */
  table(values: Float32Array): { address: number; capacity: number } {
    const capacity = capacityOf(values);
    const address = this.addData(values, () => {
      const padded = new Float32Array(capacity);
      padded.set(values);
      return padded.buffer;
    });
    return { address, capacity };
  }

  /** Call once the code has asked for all its constants. */
  finish(voices: number): { groups: number[]; bytes: number; dataAddress: number; data: Uint8Array } {
    const data = this.data.subarray(0, this.dataUsed);
    const first = roundUp(this.used.shared, CACHE_LINE);
    const stride = roundUp(this.used.voice, CACHE_LINE);
    const count = this.voiceControls.size > 0 ? groupsFor(voices) : 0;
    const groups = Array.from({ length: count }, (_, group) => first + group * stride);
    return { groups, bytes: first + count * stride, dataAddress: FIRST_FREE_ADDRESS, data };
  }

  /** All voices add to one record of a watch, which only has to say where a fault began. */
  private placeChecks(): void {
    for (const members of this.plan.components) {
      for (const { signal, perVoice } of members) {
        const sticks = signal.op === 'state' ? !signal.integer : signal.op === 'write';
        if (!sticks && signal.op !== 'watch') continue;
        const place = this.allocate(VECTOR_BYTES, perVoice && sticks);
        this.slots.set(signal, place);
        this.checks.push({ address: place.address, perVoice: place.perVoice, owner: signal.owner ?? '', sticks });
      }
    }
  }

  private placeRest({ signal, perVoice }: Value): void {
    const { address } = this.slots.get(signal) ?? this.allocate(VECTOR_BYTES, perVoice);
    const cell = { address, perVoice, bytes: VECTOR_BYTES };
    this.slots.set(signal, cell);
    if (signal.op === 'state') for (const key of signal.keys) this.cells.set(key, cell);
    if (signal.op === 'control')
      (perVoice ? this.voiceControls : this.controls).set(signal.name, { address, perVoice, initial: signal.value });
  }

  private placeBuffer(buffer: DelayBuffer, perVoice: boolean): void {
    if (this.buffers.has(buffer)) return;
    const bytes = buffer.capacity * (perVoice ? VECTOR_BYTES : 4);
    const cell = { ...this.allocate(bytes, perVoice), bytes };
    this.buffers.set(buffer, cell);
    this.cells.set(buffer.key, cell);
  }

  private addData(key: number | string | Float32Array, make: () => ArrayBuffer): number {
    if (!this.dataAddresses.has(key)) {
      const bytes = new Uint8Array(make());
      this.data.set(bytes, this.dataUsed);
      this.dataAddresses.set(key, FIRST_FREE_ADDRESS + this.dataUsed);
      this.dataUsed += bytes.length;
    }
    return mustGet(this.dataAddresses, key);
  }

  private allocate(bytes: number, perVoice: boolean): Place {
    const region = perVoice ? 'voice' : 'shared';
    const address = this.used[region];
    this.used[region] += bytes;
    return { address, perVoice };
  }
}
