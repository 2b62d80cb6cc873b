import { operandsOf, type Schedule } from '../compile/schedule.ts';
import { connectedComponents } from '../signal/components.ts';
import { dependencies, mustGet } from '../signal/graph.ts';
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

/** Signals used outside the stage that computes them, where a local variable would not survive. */
function findKeptSignals({ update, loop }: Schedule): Set<Signal> {
  const kept = new Set<Signal>();
  const survivesInLocal = new Set<Signal>();
  for (const stage of [...update, ...loop]) {
    const computed = new Set<Signal>();
    for (const step of stage.steps) {
      for (const operand of operandsOf(step)) {
        if (!computed.has(operand) && !survivesInLocal.has(operand)) kept.add(operand);
      }
      if (step.kind === 'compute') computed.add(step.signal);
    }
    if (!stage.perVoice && loop.includes(stage)) computed.forEach((signal) => survivesInLocal.add(signal));
  }
  return kept;
}

/**
 * Gives everything its place in the module's memory: shared values first, then the constants and tables that the
 * module's data fills in, then one equal stretch for each vector of voices.
 */
export class Layout {
  readonly outputs = new Map<string, number>();
  readonly inputs: number[];
  readonly controls = new Map<string, ControlPlace>();
  readonly voiceControls = new Map<string, ControlPlace>();
  readonly cells = new Map<string, Cell>();
  readonly checks: Check[] = [];
  readonly peak: Place;
  /** The checks lie side by side, so that one short loop can go over them. */
  readonly checked: { readonly shared: Span; readonly voice: Span };
  /** A state's last value, a control, or the record of a watch or a delay line's write. */
  readonly slots = new Map<Signal, Place>();
  /** Computed values that outlive their stage. */
  readonly kept = new Map<Signal, Place>();
  readonly buffers = new Map<DelayBuffer, Cell>();
  readonly dataAddress: number;

  private readonly used = { shared: FIRST_FREE_ADDRESS, voice: 0 };
  private readonly data: Uint8Array[] = [];
  private readonly dataAddresses = new Map<string | Float32Array, number>();

  constructor(private readonly plan: Schedule) {
    this.inputs = [0, 1].map(() => this.allocate(4 * BLOCK, false).address);
    for (const name of plan.circuit.keys()) this.outputs.set(name, this.allocate(4 * BLOCK, false).address);
    this.peak = this.allocate(VECTOR_BYTES, true);

    const before = { ...this.used };
    this.placeChecks();
    this.checked = {
      shared: { start: before.shared, end: this.used.shared },
      voice: { start: before.voice, end: this.used.voice },
    };

    for (const signal of findKeptSignals(plan)) {
      if (signal.op !== 'constant' && signal.op !== 'control') this.kept.set(signal, this.allocateFor(signal));
    }
    for (const signal of plan.signals) this.placeRest(signal);
    for (const signal of plan.signals) if (signal.op === 'write') this.placeBuffer(signal.buffer, signal);
    this.dataAddress = this.used.shared;
  }

  /** The address of a vector with this value in every lane. */
  constant(value: number, type: 'f32' | 'i32' | 'f64' = 'f32'): number {
    return this.addData(`${type} ${value}`, () => {
      const lanes = { f32: Float32Array, i32: Int32Array, f64: Float64Array }[type];
      return new lanes(new ArrayBuffer(VECTOR_BYTES)).fill(value).buffer;
    });
  }

  /** Tables are padded to a power of two, so that a mask keeps even a NaN index inside. */
  table(values: Float32Array): { address: number; capacity: number } {
    const capacity = Math.max(LANES, 2 ** Math.ceil(Math.log2(values.length)));
    const address = this.addData(values, () => {
      const padded = new Float32Array(capacity);
      padded.set(values);
      return padded.buffer;
    });
    return { address, capacity };
  }

  /** Call once the code has asked for all its constants. */
  finish(voices: number): { groups: number[]; bytes: number; dataAddress: number; data: Uint8Array } {
    const data = new Uint8Array(this.used.shared - this.dataAddress);
    this.data.reduce((offset, part) => (data.set(part, offset), offset + part.length), 0);
    const first = roundUp(this.used.shared, CACHE_LINE);
    const stride = roundUp(this.used.voice, CACHE_LINE);
    const count = this.plan.perVoice.size > 0 ? groupsFor(voices) : 0;
    const groups = Array.from({ length: count }, (_, group) => first + group * stride);
    return { groups, bytes: first + count * stride, dataAddress: this.dataAddress, data };
  }

  private placeChecks(): void {
    for (const signal of connectedComponents(this.plan.circuit.values(), dependencies).flat()) {
      const isChecked = signal.op === 'state' ? !signal.integer : signal.op === 'watch' || signal.op === 'write';
      if (!isChecked) continue;
      const place = this.allocateFor(signal);
      this.slots.set(signal, place);
      this.checks.push({ ...place, owner: signal.owner ?? '', sticks: signal.op !== 'watch' });
    }
  }

  private placeRest(signal: Signal): void {
    if (signal.op !== 'control' && signal.op !== 'state') return;
    if (!this.slots.has(signal)) this.slots.set(signal, this.allocateFor(signal));
    const place = mustGet(this.slots, signal);
    if (signal.op === 'state') this.cells.set(signal.key, { ...place, bytes: VECTOR_BYTES });
    else (signal.perVoice ? this.voiceControls : this.controls).set(signal.name, { ...place, initial: signal.initial });
  }

  private placeBuffer(buffer: DelayBuffer, writer: Signal): void {
    if (this.buffers.has(buffer)) return;
    const perVoice = this.plan.perVoice.has(writer);
    const bytes = buffer.capacity * (perVoice ? VECTOR_BYTES : 4);
    const cell = { ...this.allocate(bytes, perVoice), bytes };
    this.buffers.set(buffer, cell);
    this.cells.set(buffer.key, cell);
  }

  private addData(key: string | Float32Array, make: () => ArrayBuffer): number {
    if (!this.dataAddresses.has(key)) {
      const bytes = new Uint8Array(make());
      this.data.push(bytes);
      this.dataAddresses.set(key, this.allocate(bytes.length, false).address);
    }
    return mustGet(this.dataAddresses, key);
  }

  private allocateFor(signal: Signal): Place {
    return this.allocate(VECTOR_BYTES, this.plan.perVoice.has(signal));
  }

  private allocate(bytes: number, perVoice: boolean): Place {
    const region = perVoice ? 'voice' : 'shared';
    const address = this.used[region];
    this.used[region] += bytes;
    return { address, perVoice };
  }
}
