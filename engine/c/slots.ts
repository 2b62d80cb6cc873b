import { Setup } from '../compile/rate-setup.ts';
import { type Value } from '../compile/value.ts';
import { BLOCK } from '../program/limits.ts';
import { type DelayBuffer } from '../signal/signal.ts';

/** Numbers things in the order in which they are first asked for. */
export class Numbering<Key> {
  readonly keys: Key[] = [];
  private readonly numbers = new Map<Key, number>();

  of(key: Key): number {
    if (!this.numbers.has(key)) this.numbers.set(key, this.keys.push(key) - 1);
    return this.numbers.get(key) as number;
  }

  /** C has no empty arrays. */
  get size(): number {
    return Math.max(1, this.keys.length);
  }
}

/** Shared things first, and then those of each vector of voices. */
export type Scoped<Thing> = readonly [shared: Thing, perVoice: Thing];
export const scoped = <Thing>(make: () => Thing): Scoped<Thing> => [make(), make()];

/** The places that all variants of an instrument agree on, so that one can take over from another. */
export class Slots {
  readonly setup = new Setup();
  /** Steps of the setup, with an `i` after those that give integers. */
  readonly settings = new Numbering<string>();
  readonly controls = new Numbering<string>();
  readonly states = scoped(() => new Numbering<string>());
  readonly lines = scoped(() => new Numbering<string>());
  /** By line: for each variant that has it, the step of its reach and the room for its writes. */
  readonly lineLengths = scoped(() => new Map<number, Set<string>>());
  /** By their contents. */
  readonly tables = new Numbering<string>();
  /** The most that any variant needs, by the name of the array's size. */
  readonly sizes = new Map<string, number>();

  setting({ immediate, details }: Value): number {
    return this.settings.of(`${immediate}${details.integer ? 'i' : ''}`);
  }

  addLine({ key, reach }: DelayBuffer, perVoice: boolean, writes: number): number {
    const [number, lengths] = [this.lines[Number(perVoice)].of(key), this.lineLengths[Number(perVoice)]];
    lengths.set(
      number,
      (lengths.get(number) ?? new Set<string>()).add(`t${this.setup.addSignal(reach)} + ${writes * BLOCK}`),
    );
    return number;
  }

  need(size: string, count: number): void {
    this.sizes.set(size, Math.max(count, this.sizes.get(size) ?? 1));
  }
}
