import { type Ir } from '../compile/ir.ts';
import { type Schedule } from '../compile/schedule.ts';
import { type Details, isLiteral, type Value } from '../compile/value.ts';
import { mustGet } from '../signal/graph.ts';
import { fixedValue, highestValue } from '../signal/rate.ts';
import { type DelayBuffer } from '../signal/signal.ts';
import {
  ACTIVE_LIST,
  BUFFER_ENTRIES,
  capacityFor,
  LANE_TYPES,
  LANES,
  type LaneType,
  powerOfTwoFrom,
  VECTOR_BYTES,
} from './abi.ts';
import { type Cell, type Guard, type ControlPlace, type Place } from '../program/program.ts';
import { BLOCK, MOST_VOICES, SPARE_VOICES } from '../program/limits.ts';

const roundUp = (value: number, multiple: number): number => Math.ceil(value / multiple) * multiple;
const groupsFor = (voices: number): number => Math.ceil((voices + SPARE_VOICES) / LANES);

const CACHE_LINE = 64;
const FIRST_FREE_ADDRESS = roundUp(ACTIVE_LIST + 4 * (1 + groupsFor(MOST_VOICES)), CACHE_LINE);

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Holds a value for each sample of a block, then for each control point, and then for each spot check. */
export interface Buffer extends Place {
  /** Of one sample: a float, or a vector of voices. */
  readonly width: number;
}

/** A delay line or a table. Per-voice entries are whole vectors; shared ones are single floats. */
export interface Storage extends Place {
  /** Entries, a power of two, so that a mask keeps even a NaN index inside. */
  readonly capacity: number;
}

/** For a line that is longest between two of the rates that were tried. */
const OPEN_MARGIN = 1.02;

/** Room for the constants that instructions use of their own accord. */
const SPARE_CONSTANTS = 28;

function mostDataBytes(irs: readonly Ir[]): number {
  const tables = new Set<Float32Array>();
  const scales = new Set<Value>();
  let constants = SPARE_CONSTANTS;
  const count = (value: Value): void => {
    if (value.op === 'lookup') tables.add(value.details.table as Float32Array);
    if (isLiteral(value) || value.op === 'setting') constants++;
    if (value.op === 'toInteger') scales.add(value.b);
  };
  for (const { values } of irs) values.forEach(count);
  const vectors = (constants + scales.size) * VECTOR_BYTES;
  return [...tables].reduce((bytes, table) => bytes + 4 * powerOfTwoFrom(table.length), vectors);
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
  readonly checks: Guard[] = [];
  readonly peak: Place;
  /** Written to, and never read. */
  readonly sink: Place;
  /** The guards lie side by side, so that one short loop can go over them. */
  readonly guarded: { readonly shared: Span; readonly voice: Span };
  readonly lines = new Map<DelayBuffer | undefined, Storage & { readonly writes: number }>();
  /** Offsets are into the data. */
  readonly holes: [step: number, offset: number, type: LaneType][] = [];
  /** Where a guard or a write notes trouble. */
  readonly records = new Map<Value, Place>();

  tableBytes = 0;

  /** By value: a state's last value, a control, a constant or a kept result. */
  private places: (Place | undefined)[];
  /** States by their keys, writes' records by their line and guards' by their node. A second schedule finds them here. */
  private readonly known = new Map<unknown, Place>();
  private readonly used = { shared: FIRST_FREE_ADDRESS, voice: 0 };
  private readonly data: Uint8Array;
  private dataUsed = 0;
  private readonly dataPlaces = new Map<number | string | Float32Array, Place>();

  constructor({ ir, components, kept }: Schedule, moving?: Schedule) {
    this.places = new Array<Place | undefined>(ir.values.length).fill(undefined);
    this.data = new Uint8Array(mostDataBytes(moving ? [ir, moving.ir] : [ir]));
    this.allocate(this.data.length, false);
    this.inputs = [0, 1].map(() => this.allocate(4 * BLOCK, false).address);
    for (const { op, details } of ir.roots) {
      if (op === 'output') this.outputs.set(details.name as string, this.allocate(4 * BLOCK, false).address);
    }
    this.sink = this.allocate(VECTOR_BYTES, false);
    this.peak = this.allocate(VECTOR_BYTES, true);

    const before = { ...this.used };
    for (const members of components) for (let each = 0; each < members.length; each++) this.placeGuard(members[each]);
    this.guarded = {
      shared: { start: before.shared, end: this.used.shared },
      voice: { start: before.voice, end: this.used.voice },
    };

    for (const { index, perVoice } of kept) this.places[index] = this.allocate(VECTOR_BYTES, perVoice);
    for (const value of ir.values) if (value.op === 'control' || value.op === 'state') this.placeNamed(value);
    this.placeLines(ir.roots.filter(({ op }) => op === 'write'));
  }

  /** From here on, places are those of another schedule's values. It shares the first one's controls and state. */
  turnTo({ ir, kept }: Schedule): void {
    this.places = new Array<Place | undefined>(ir.values.length).fill(undefined);
    for (const { index, perVoice } of kept) this.places[index] = this.allocate(VECTOR_BYTES, perVoice);
    for (const value of ir.values) {
      const { op, index, perVoice, owner, details } = value;
      if (op === 'state') this.places[index] = this.known.get(details.keys) ?? this.allocate(VECTOR_BYTES, perVoice);
      if (op === 'control') this.places[index] = this.controlsOf(value).get(details.name as string);
      if (op === 'guard') this.records.set(value, this.known.get(owner) ?? this.sink);
      if (op === 'write') this.records.set(value, mustGet(this.known, details.buffer));
      if (op === 'ramp') this.placeTrack(value);
    }
  }

  trackOf(ramp: Value): Buffer {
    const { track, perVoice } = mustGet(this.controlsOf(ramp), ramp.details.name as string);
    return { address: track as number, perVoice, width: perVoice ? VECTOR_BYTES : 4 };
  }

  placeOf(value: Value): Place {
    return (this.places[value.index] ??= this.fixed(
      value,
      value.op === 'integer' || value.details.integer ? 'i32' : 'f32',
    ));
  }

  /** A literal, or a hole for a setting. */
  fixed({ op, immediate }: Value, type: LaneType): Place {
    if (op !== 'setting') return this.constant(immediate, type);
    const key = `setting ${type} ${immediate}`;
    if (!this.dataPlaces.has(key)) this.holes.push([immediate, this.dataUsed, type]);
    return this.dataPlaces.get(key) ?? this.addData(key, VECTOR_BYTES);
  }

  /** A vector with this value in every lane, or with these four. */
  constant(lanes: number | readonly number[], type: LaneType = 'f32'): Place {
    const key = type === 'f32' && typeof lanes === 'number' ? lanes : `${type} ${lanes}`;
    const known = this.dataPlaces.get(key);
    if (known) return known;
    const Lanes = LANE_TYPES[type];
    const vector = new Lanes(this.data.buffer as ArrayBuffer, this.dataUsed, VECTOR_BYTES / Lanes.BYTES_PER_ELEMENT);
    if (typeof lanes === 'number') vector.fill(lanes);
    else vector.set(lanes);
    return this.addData(key, VECTOR_BYTES);
  }

  table(values: Float32Array): Storage {
    const capacity = powerOfTwoFrom(values.length);
    if (!this.dataPlaces.has(values)) {
      new Float32Array(this.data.buffer, this.dataUsed).set(values);
      this.addData(values, 4 * capacity);
      this.tableBytes += 4 * capacity;
    }
    return { ...mustGet(this.dataPlaces, values), capacity };
  }

  allocate(bytes: number, perVoice: boolean): Place {
    const { used } = this;
    return { address: (perVoice ? (used.voice += bytes) : (used.shared += bytes)) - bytes, perVoice };
  }

  /** Call once the code has asked for all its constants and buffers. */
  finish(voices: number): { groups: number[]; bytes: number; dataAddress: number; data: Uint8Array } {
    const data = this.data.subarray(0, this.dataUsed);
    const first = roundUp(this.used.shared, CACHE_LINE);
    const stride = roundUp(this.used.voice, CACHE_LINE);
    const count = this.voiceControls.size > 0 ? groupsFor(voices) : 0;
    const groups = Array.from({ length: count }, (_, group) => first + group * stride);
    return { groups, bytes: first + count * stride, dataAddress: FIRST_FREE_ADDRESS, data };
  }

  /** All voices add to one record of a guard, which only has to say where a fault began. */
  private placeGuard(value: Value): void {
    const { op, index, perVoice, details, owner = '' } = value;
    const sticks = op === 'state' ? !details.integer : op === 'write';
    if (!sticks && op !== 'guard') return;
    const place = this.allocate(VECTOR_BYTES, perVoice && sticks);
    if (op === 'state') this.places[index] = place;
    else this.records.set(value, place);
    if (op !== 'state') this.known.set(op === 'write' ? details.buffer : owner, place);
    this.checks.push({ address: place.address, perVoice: place.perVoice, owner, sticks });
  }

  private controlsOf({ perVoice }: Value): Map<string, ControlPlace> {
    return perVoice ? this.voiceControls : this.controls;
  }

  private placeNamed(value: Value): void {
    const { op, index, perVoice, details } = value;
    const { address } = (this.places[index] ??= this.allocate(VECTOR_BYTES, perVoice));
    if (op === 'control')
      this.controlsOf(value).set(details.name ?? '', { address, perVoice, initial: details.value ?? 0 });
    if (op === 'control' || !details.keys) return;
    const cell = { address, perVoice, bytes: VECTOR_BYTES };
    this.known.set(details.keys, cell);
    for (const key of details.keys) this.cells.set(key, cell);
  }

  private placeTrack(ramp: Value): void {
    const [controls, name] = [this.controlsOf(ramp), ramp.details.name as string];
    const { address } = this.allocate(BUFFER_ENTRIES * (ramp.perVoice ? VECTOR_BYTES : 4), ramp.perVoice);
    controls.set(name, { ...mustGet(controls, name), track: address });
  }

  private placeLines(writes: readonly Value[]): void {
    const counts = new Map<Details, number>();
    for (const { details } of writes) counts.set(details, (counts.get(details) ?? 0) + 1);
    for (const [{ buffer, perVoice = false }, count] of counts) {
      const { reach, key } = buffer as DelayBuffer;
      const capacity = capacityFor(fixedValue(reach) ?? OPEN_MARGIN * highestValue(reach), count);
      const bytes = capacity * (perVoice ? VECTOR_BYTES : 4);
      const place = this.allocate(bytes, perVoice);
      this.lines.set(buffer, { ...place, capacity, writes: count });
      this.cells.set(key, { ...place, bytes });
    }
  }

  private addData(key: number | string | Float32Array, bytes: number): Place {
    const place = { address: FIRST_FREE_ADDRESS + this.dataUsed, perVoice: false };
    this.dataPlaces.set(key, place);
    this.dataUsed += bytes;
    return place;
  }
}
