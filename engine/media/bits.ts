// Fields of any number of bits, the highest first.

export class OutOfBits extends Error {}

export class BitReader {
  private bit = 0;

  constructor(
    private readonly bytes: Uint8Array,
    /** The byte that the next bit is in. */
    public at = 0,
  ) {}

  /** Up to 53 bits. */
  read(count: number): number {
    let value = 0;
    while (count > 0) {
      if (this.at >= this.bytes.length) throw new OutOfBits();
      const taken = Math.min(count, 8 - this.bit);
      value = value * (1 << taken) + ((this.bytes[this.at] >> (8 - this.bit - taken)) & ((1 << taken) - 1));
      count -= taken;
      this.skip(taken);
    }
    return value;
  }

  readSigned(count: number): number {
    const value = this.read(count);
    return count > 0 && value >= 2 ** (count - 1) ? value - 2 ** count : value;
  }

  /** How many zeros come before the next one, which is passed too. */
  readUnary(): number {
    for (let zeros = 0; this.at < this.bytes.length;) {
      const rest = (this.bytes[this.at] << this.bit) & 0xff;
      const run = rest === 0 ? 8 - this.bit : Math.clz32(rest) - 24;
      zeros += run;
      this.skip(rest === 0 ? run : run + 1);
      if (rest !== 0) return zeros;
    }
    throw new OutOfBits();
  }

  finishByte(): void {
    this.skip(-this.bit & 7);
  }

  private skip(count: number): void {
    this.at += (this.bit + count) >> 3;
    this.bit = (this.bit + count) & 7;
  }
}

export class BitWriter {
  private readonly room: Uint8Array<ArrayBuffer>;
  private length = 0;

  constructor(mostBytes: number) {
    this.room = new Uint8Array(mostBytes);
  }

  /** What has been written, with zeros to fill its last byte. */
  get bytes(): Uint8Array<ArrayBuffer> {
    return this.room.subarray(0, (this.length + 7) >> 3);
  }

  /** The low bits of a value, up to 32 of them. */
  write(value: number, count: number): this {
    while (count > 0) {
      const free = 8 - (this.length & 7);
      const taken = Math.min(count, free);
      count -= taken;
      this.room[this.length >> 3] |= ((value >>> count) & ((1 << taken) - 1)) << (free - taken);
      this.length += taken;
    }
    return this;
  }

  writeUnary(zeros: number): this {
    this.length += zeros;
    return this.write(1, 1);
  }

  finishByte(): this {
    return this.write(0, -this.length & 7);
  }
}
