import { type Component, forEachNeed } from './ir.ts';
import { type Value } from './value.ts';

interface Pieces {
  /** The least number of values in a piece. */
  readonly size: number;
  /** A cut is made only where no more values than this have to be handed on. */
  readonly handedOn: number;
}

/** A loop of about so many values still fits the processor's cache of decoded instructions. */
const LARGE: Pieces = { size: 1000, handedOn: 32 };
/**
 * A long thin chain leaves the processor waiting, since it can look only two or three samples ahead. In short pieces,
 * many samples overlap, and states stay in registers.
 */
const SMALL: Pieces = { size: 18, handedOn: 4 };
/** A run is thin if it has fewer values than these for each one of its longest chain, or for each state. */
const THIN = { forDepth: 4, forStates: 6 };
/** A recursion cannot overlap with itself, so it needs this many times its size in other work beside it. */
const COVER = 4;

interface Survey {
  /** By how many the values in use grow after each component. */
  readonly growth: Int32Array;
  // Counts of values: in all, in the longest chain, that are states, and in the largest recursion.
  readonly size: number;
  readonly depth: number;
  readonly states: number;
  readonly recursion: number;
}

/** Cuts runs of components, in each of which every component comes after those that it needs. */
export class LoopSplitter {
  // By value: the number of its run, the place of its last use there, and the longest chain that ends in it.
  private readonly runs: Int32Array;
  private readonly lastUses: Int32Array;
  private readonly depths: Int32Array;
  private run = 0;

  constructor(count: number) {
    [this.runs, this.lastUses, this.depths] = [0, 1, 2].map(() => new Int32Array(count));
  }

  split(components: readonly Component[]): Component[][] {
    const { growth, size, depth, states, recursion } = this.survey(components);
    const isThin = size < Math.min(LARGE.size, Math.max(THIN.forDepth * depth, THIN.forStates * states));
    const wanted = isThin ? { ...SMALL, size: Math.max(SMALL.size, COVER * recursion) } : LARGE;
    const pieces: Component[][] = [[]];
    for (let [place, taken, left, inUse] = [0, 0, size, 0]; place < components.length; inUse += growth[place++]) {
      if (taken >= wanted.size && 2 * left >= wanted.size && inUse <= wanted.handedOn) {
        pieces.push([]);
        taken = 0;
      }
      pieces[pieces.length - 1].push(components[place]);
      taken += components[place].length;
      left -= components[place].length;
    }
    return pieces;
  }

  private survey(components: readonly Component[]): Survey {
    const { runs, lastUses, depths } = this;
    const run = ++this.run;
    const growth = new Int32Array(components.length);
    let [place, size, depth, states, recursion, reached] = [0, 0, 0, 0, 0, 0];
    const use = ({ index }: Value): void => {
      if (runs[index] !== run) return;
      reached = Math.max(reached, depths[index]);
      growth[lastUses[index]]++;
      growth[(lastUses[index] = place)]--;
    };
    for (; place < components.length; place++) {
      const members = components[place];
      for (let each = 0; each < members.length; each++) {
        const { index, op } = members[each];
        if (op === 'state') states++;
        reached = 0;
        forEachNeed(members[each], use);
        runs[index] = run;
        lastUses[index] = place;
        depth = Math.max(depth, (depths[index] = reached + 1));
      }
      size += members.length;
      recursion = Math.max(recursion, members.length);
    }
    return { growth, size, depth, states, recursion };
  }
}
