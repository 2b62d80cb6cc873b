// As much of WebAssembly's instruction encoding as plain functions on vectors need.

export const ValueType = { i32: 0x7f, v128: 0x7b } as const;

export const Op = {
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  end: 0x0b,
  branch: 0x0c,
  branchIf: 0x0d,
  call: 0x10,
  localGet: 0x20,
  localSet: 0x21,
  localTee: 0x22,
  i32Load: 0x28,
  i32Store: 0x36,
  i32Const: 0x41,
  i32IsZero: 0x45,
  i32Equal: 0x46,
  i32Unequal: 0x47,
  i32LessUnsigned: 0x49,
  i32TrailingZeros: 0x68,
  i32Add: 0x6a,
  i32Sub: 0x6b,
  i32Mul: 0x6c,
  i32And: 0x71,
  i32Or: 0x72,
  i32ShiftLeft: 0x74,
} as const;

export const Simd = {
  load: 0x00,
  loadSplat32: 0x09,
  store: 0x0b,
  shuffle: 0x0d,
  i32ExtractLane: 0x1b,
  equal: 0x41,
  unequal: 0x42,
  less: 0x43,
  lessOrEqual: 0x45,
  not: 0x4d,
  and: 0x4e,
  or: 0x50,
  xor: 0x51,
  bitselect: 0x52,
  anyTrue: 0x53,
  loadLane32: 0x56,
  storeLane32: 0x5a,
  f64PromoteLow: 0x5f,
  floor: 0x68,
  nearest: 0x6a,
  i32Bitmask: 0xa4,
  i32ShiftLeft: 0xab,
  i32ShiftRightSigned: 0xac,
  i32ShiftRight: 0xad,
  i32Add: 0xae,
  i32Sub: 0xb1,
  i32Mul: 0xb5,
  i32Max: 0xb8,
  abs: 0xe0,
  sqrt: 0xe3,
  add: 0xe4,
  sub: 0xe5,
  mul: 0xe6,
  div: 0xe7,
  pseudoMin: 0xea,
  pseudoMax: 0xeb,
  f64Add: 0xf0,
  f64Mul: 0xf2,
  convertSigned: 0xfa,
  relaxedMulAdd: 0x105,
  relaxedNegatedMulAdd: 0x106,
  relaxedLaneSelect32: 0x10b,
} as const;

const SIMD_PREFIX = 0xfd;
const NO_RESULT = 0x40;
const WORD_ALIGNMENT = 2;

/** A growing run of bytes, with a method for each kind of instruction. */
export class Code {
  private buffer: Uint8Array<ArrayBuffer>;
  length = 0;
  /** Where the last `set` starts and ends, and its local. */
  private readonly lastSet = { start: 0, end: -1, local: 0 };

  constructor(expectedBytes = 256) {
    this.buffer = new Uint8Array(expectedBytes);
  }

  get bytes(): Uint8Array<ArrayBuffer> {
    return this.buffer.subarray(0, this.length);
  }

  byte(value: number): this {
    if (this.length === this.buffer.length) this.reserve(1);
    this.buffer[this.length++] = value;
    return this;
  }

  append(bytes: ArrayLike<number>): this {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  sized(bytes: ArrayLike<number>): this {
    return this.unsigned(bytes.length).append(bytes);
  }

  /** Puts the length of what `write` writes before it, padded to five bytes. */
  measured(write: () => void): this {
    const start = this.append([0x80, 0x80, 0x80, 0x80, 0]).length;
    write();
    for (let part = 0; part < 5; part++) this.buffer[start - 5 + part] |= ((this.length - start) >>> (7 * part)) & 0x7f;
    return this;
  }

  unsigned(value: number): this {
    for (; value > 0x7f; value >>>= 7) this.byte((value & 0x7f) | 0x80);
    return this.byte(value);
  }

  i32(value: number): this {
    this.byte(Op.i32Const);
    for (; value > 0x3f || value < -0x40; value >>= 7) this.byte((value & 0x7f) | 0x80);
    return this.byte(value & 0x7f);
  }

  get(local: number): this {
    const { lastSet } = this;
    if (lastSet.end !== this.length || lastSet.local !== local) return this.byte(Op.localGet).unsigned(local);
    // Setting a local and getting it again is one instruction.
    this.buffer[lastSet.start] = Op.localTee;
    lastSet.end = -1;
    return this;
  }

  set(local: number): this {
    this.lastSet.start = this.length;
    this.lastSet.local = local;
    this.lastSet.end = this.byte(Op.localSet).unsigned(local).length;
    return this;
  }

  tee(local: number): this {
    return this.byte(Op.localTee).unsigned(local);
  }

  open(kind: typeof Op.block | typeof Op.loop | typeof Op.if): this {
    return this.byte(kind).byte(NO_RESULT);
  }

  call(index: number): this {
    return this.byte(Op.call).unsigned(index);
  }

  /** Leaves the block, or repeats the loop, that is `depth` levels out, if what is on the stack is not 0. */
  branchIf(depth: number): this {
    return this.byte(Op.branchIf).byte(depth);
  }

  loadI32(offset: number): this {
    return this.byte(Op.i32Load).byte(WORD_ALIGNMENT).unsigned(offset);
  }

  storeI32(offset: number): this {
    return this.byte(Op.i32Store).byte(WORD_ALIGNMENT).unsigned(offset);
  }

  simd(opcode: number): this {
    return this.byte(SIMD_PREFIX).unsigned(opcode);
  }

  /** A SIMD load or store at the address on the stack plus `offset`. */
  access(opcode: number, offset: number): this {
    return this.simd(opcode).byte(WORD_ALIGNMENT).unsigned(offset);
  }

  storeLane(offset: number, lane: number): this {
    return this.access(Simd.storeLane32, offset).byte(lane);
  }

  /** Picks four 32-bit lanes from two vectors: 0 to 3 from the first, 4 to 7 from the second. */
  shuffle(lanes: readonly number[]): this {
    this.simd(Simd.shuffle);
    for (let byte = 0; byte < 16; byte++) this.byte(4 * lanes[byte >> 2] + (byte & 3));
    return this;
  }

  reserve(extra: number): void {
    if (this.length + extra <= this.buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + extra));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}
