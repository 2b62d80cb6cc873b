import { Op, Simd } from '../../../engine/wasm/encoder.ts';

const SIMD_PREFIX = 0xfd;
const LOCAL_OPS: readonly number[] = [Op.localGet, Op.localSet, Op.localTee];
const ACCESSES: readonly number[] = [Simd.load, Simd.loadSplat32, Simd.store, Simd.loadLane32, Simd.storeLane32];

export const Expect = { opcode: 0, local: 1, number: 2, simd: 3, alignment: 4, address: 5, text: 6 } as const;

export const mix = (hash: number, value: number): number => Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + value + 1;

/**
 * Follows WebAssembly code byte by byte, to tell the compressor what kind of byte comes next. A wrong guess, as in a
 * data section, costs only space.
 */
export class Instructions {
  expects: number;
  /** The bytes so far of the number being read. */
  operand = 0;
  /** Newest last. */
  readonly opcodes: number[] = [];
  readonly addresses: number[] = [];
  /** Most recently used first. Code that is alike but for its locals becomes the same when they are given by rank. */
  private readonly locals = Array.from({ length: 256 }, (_, local) => local);

  constructor(isCode: boolean) {
    this.expects = isCode ? Expect.opcode : Expect.text;
  }

  toSymbol(byte: number): number {
    return this.expects === Expect.local ? this.locals.indexOf(byte) : byte;
  }

  /** Returns the byte that the symbol stands for. */
  take(symbol: number): number {
    const { expects, locals } = this;
    if (expects === Expect.text) return symbol;
    if (expects === Expect.local) locals.unshift(...locals.splice(symbol, 1));
    const byte = expects === Expect.local ? locals[0] : symbol;
    const value = (this.operand << 8) | byte;
    const continues = expects !== Expect.opcode && byte > 0x7f;
    this.operand = continues ? value : 0;
    if (!continues) this.expects = this.after(value);
    else if (expects === Expect.local) this.expects = Expect.number;
    return byte;
  }

  private after(value: number): number {
    if (this.expects === Expect.alignment) return Expect.address;
    if (this.expects === Expect.address) this.addresses.push(value);
    if (this.expects === Expect.simd) {
      this.opcodes.push(~value);
      return ACCESSES.includes(value) ? Expect.alignment : Expect.opcode;
    }
    if (this.expects !== Expect.opcode) return Expect.opcode;
    if (value === SIMD_PREFIX) return Expect.simd;
    this.opcodes.push(value);
    return LOCAL_OPS.includes(value) ? Expect.local : value === Op.i32Const ? Expect.number : Expect.opcode;
  }
}
