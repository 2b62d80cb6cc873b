import { type Family } from '../../nodes/definition/define.ts';
import { findType } from '../../patches/catalog/catalog.ts';
import { EXAMPLES, inShelfOrder, shelfOf } from '../../patches/library/shelves.ts';
import { type Group, groupByFamily } from '../ui/families.ts';
import { type Instrument } from './library.ts';

const plain = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** Lower for a better match: in the name, then in the description, then among the nodes used. */
function rankOf({ name, patch }: Instrument, words: readonly string[]): number {
  const nodes = [...patch.nodes.values()].map(({ type }) => `${type} ${findType(patch, type)?.title ?? ''}`);
  let text = '';
  return [[name, patch.name], [shelfOf(name, patch), patch.family, patch.description], nodes].findIndex((more) => {
    text += ` ${plain(more.join(' '))}`;
    return words.every((word) => text.includes(word));
  });
}

export interface Shelf extends Group<Instrument> {
  readonly part?: 'Instruments' | 'Examples';
}

export const isExample = ({ name, patch }: Instrument): boolean => shelfOf(name, patch) === EXAMPLES;

/** The colours of the shelves, which borrow those of the families. */
const TINTS: Readonly<Record<string, Family>> = {
  voices: 'formants',
  basses: 'shapers',
  leads: 'sources',
  keys: 'performance',
  pads: 'effects',
  bells: 'time',
  drums: 'filters',
  effects: 'summation',
};

export function tintOf({ name, patch }: Instrument): Family | undefined {
  return TINTS[shelfOf(name, patch)] ?? patch.family;
}

/** Instruments by kind and examples by family, or for a search those that have all its words, best first. */
export function groupInstruments(all: readonly Instrument[], query: string): Shelf[] {
  const [examples, played] = [all.filter(isExample), inShelfOrder(all.filter((each) => !isExample(each)))];
  const instruments = [...played, ...examples];
  const words = plain(query).split(/\s+/).filter(Boolean);
  if (words.length > 0) {
    const ranked = instruments.map((instrument) => ({ instrument, rank: rankOf(instrument, words) }));
    const found = ranked.filter(({ rank }) => rank >= 0).sort((a, b) => a.rank - b.rank);
    return found.length > 0 ? [{ title: 'Matches', items: found.map(({ instrument }) => instrument) }] : [];
  }
  const shelves = [...new Set(played.map(({ name, patch }) => shelfOf(name, patch)))].map((shelf): Shelf => ({
    part: 'Instruments',
    title: shelf.charAt(0).toUpperCase() + shelf.slice(1),
    family: TINTS[shelf],
    items: played.filter(({ name, patch }) => shelfOf(name, patch) === shelf),
  }));
  const families = groupByFamily(examples, ({ patch }) => patch.family ?? 'structure');
  return [...shelves, ...families.map((group): Shelf => ({ ...group, part: 'Examples' }))];
}
