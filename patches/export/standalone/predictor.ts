// Context mixing: many small models each guess the next bit, and a learnt weighted sum joins their guesses. It packs
// generated code to about half of what deflate makes of it. Packer and unpacker must agree to the last bit, so
// there is no `Math.exp` or `Math.log` here: engines round those differently.
import { Expect, type Instructions, mix } from './instructions.ts';

export const CERTAIN = 65536;
const TABLE_BITS = 22;
const ORDERS = [1, 2, 3, 4, 6, 10];
const OPCODE_ORDERS = [1, 2, 3, 5, 8, 14];
/** How many symbols must agree to find a passage, and how many of the last 32 may differ before it is given up. */
const REPEATS = [
  [6, 0],
  [20, 2],
  [32, 14],
];
const MODELS = ORDERS.length + OPCODE_ORDERS.length + 3 * REPEATS.length + 3;
/** How sure a model is, by how often it has met its context. Each level has its own weight. */
const LEVELS = 4;
const LONGEST_MEMORY = 255;
const LEARNING_RATE = 0.006;
const LARGEST_LOGIT = 11;

function logistic(x: number): number {
  let power = 1 - Math.max(-LARGEST_LOGIT, Math.min(LARGEST_LOGIT, x)) / 1024;
  for (let step = 0; step < 10; step++) power *= power;
  return 1 / (1 + power);
}

function tabulateLogits(): Float32Array {
  let x = -LARGEST_LOGIT;
  return new Float32Array(4096).map((_, index) => {
    while (logistic(x) < (index + 0.5) / 4096) x += 1 / 64;
    return x;
  });
}

function hashLast(values: readonly number[], count: number, hash = 0): number {
  for (let at = Math.max(0, values.length - count); at < values.length; at++) hash = mix(hash, values[at]);
  return hash;
}

/** Finds where the latest symbols came before, and follows that passage through small differences. */
class Repeat {
  at = 0;
  /** A bit for each of the last symbols, set if the passage had it wrong. */
  misses = -1;
  /** By how much the passage was last wrong, for the first and the later bytes of a number. */
  readonly offsets = [0, 0];
  private missed = 32;
  private readonly seen = new Int32Array(1 << 20);

  constructor(
    private readonly order: number,
    private readonly patience: number,
  ) {}

  advance(symbols: readonly number[], { expects, operand }: Instructions): void {
    const offset = symbols[symbols.length - 1] - symbols[this.at++];
    if (expects === Expect.address && offset !== 0) this.offsets[Number(operand > 0)] = offset;
    this.missed += Number(offset !== 0) - (this.misses >>> 31);
    this.misses = (this.misses << 1) | Number(offset !== 0);
    const key = mix(hashLast(symbols, this.order), 0) >>> 12;
    const hasStrayed = this.missed > this.patience && this.misses << (32 - this.order) !== 0;
    if (hasStrayed && this.seen[key] > 0) this.at = this.seen[key];
    if (this.at >= symbols.length) this.at = 0;
    this.seen[key] = symbols.length;
  }
}

export class Predictor {
  private readonly logits = tabulateLogits();
  private readonly chances = new Uint16Array(1 << TABLE_BITS).fill(CERTAIN / 2);
  private readonly counts = new Uint8Array(1 << TABLE_BITS);
  private readonly weights = new Float32Array(8 * (Expect.text + 1) * MODELS * LEVELS).fill(0.15);
  private readonly symbols: number[] = [];
  private readonly repeats = REPEATS.map(([order, patience]) => new Repeat(order, patience));
  private readonly slots = new Int32Array(MODELS);
  private readonly chosen = new Int32Array(MODELS);
  private readonly guesses = new Float32Array(MODELS);

  /** Passes one symbol, highest bit first. `code` is told the chance of a 1, out of `CERTAIN`, and gives the bit. */
  pass(place: Instructions, code: (chance: number, bit: number) => number): number {
    const { symbols, repeats, slots, chosen, guesses, chances, counts, weights, logits } = this;
    const contexts = this.contextsAt(place);
    const trust =
      Number((repeats[0].misses & 7) === 0) +
      2 * Number((repeats[2].misses & 0xff) === 0) +
      4 * Number(repeats[2].misses === 0);
    const firstWeight = (8 * place.expects + trust) * MODELS * LEVELS;
    let known = 1;
    for (let position = 7; position >= 0; position--) {
      let sum = 0;
      for (let model = 0; model < MODELS; model++) {
        let context = mix(contexts[model], known);
        if (model < repeats.length) {
          const expected = (symbols[repeats[model].at] | 256) >> position;
          context = mix(contexts[model], expected >> 1 === known ? expected & 1 : 2);
        }
        const slot = (slots[model] = mix(context, 0) >>> (32 - TABLE_BITS));
        chosen[model] = firstWeight + model * LEVELS + Math.min(LEVELS - 1, 32 - Math.clz32(counts[slot] >> 1));
        guesses[model] = logits[chances[slot] >> 4];
        sum += guesses[model] * weights[chosen[model]];
      }
      const chance = logistic(sum);
      const bit = code(Math.max(1, Math.floor(chance * CERTAIN)), position);
      for (let model = 0; model < MODELS; model++) {
        const slot = slots[model];
        weights[chosen[model]] += LEARNING_RATE * (bit - chance) * guesses[model];
        chances[slot] += (bit * (CERTAIN - 1) - chances[slot]) / (counts[slot] + 1.3);
        if (counts[slot] < LONGEST_MEMORY) counts[slot]++;
      }
      known = 2 * known + bit;
    }
    symbols.push(known & 0xff);
    for (const repeat of repeats) repeat.advance(symbols, place);
    return known & 0xff;
  }

  private contextsAt({ expects, operand, opcodes, addresses }: Instructions): number[] {
    const kind = mix(expects, operand);
    const hashes = [
      ...this.repeats.map(({ misses }) => mix(mix(expects, misses & 0xf), Math.clz32(misses & -misses))),
      // What an address became the last time that the passage had it, and the one that it would become by shifting.
      ...this.repeats.map(({ at }) => hashLast(this.symbols.slice(Math.max(0, at - 1), at + 3), 4, kind)),
      ...this.repeats.map(({ at, offsets }) => mix(mix(kind, this.symbols[at] | 0), offsets[Number(operand > 0)])),
      ...ORDERS.map((order) => hashLast(this.symbols, order, expects)),
      ...OPCODE_ORDERS.map((order) => hashLast(opcodes, order, kind)),
      hashLast(addresses, 1, kind),
      hashLast(addresses, 2, kind),
      hashLast(opcodes, 2, hashLast(addresses, 1, kind)),
    ];
    return hashes.map(mix);
  }
}
