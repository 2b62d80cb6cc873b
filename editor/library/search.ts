import { findType } from '../../patches/catalog/catalog.ts';
import { type Group, groupByFamily } from '../ui/families.ts';
import { type Instrument } from './library.ts';

const plain = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** Lower for a better match: in the name, then in the description, then among the nodes used. */
function rankOf({ name, patch }: Instrument, words: readonly string[]): number {
  const nodes = [...patch.nodes.values()].map(({ type }) => `${type} ${findType(patch, type)?.title ?? ''}`);
  let text = '';
  return [[name, patch.name], [patch.family, patch.description], nodes].findIndex((more) => {
    text += ` ${plain(more.join(' '))}`;
    return words.every((word) => text.includes(word));
  });
}

/** By family, or for a search the instruments that have all its words, best first. */
export function groupInstruments(instruments: readonly Instrument[], query: string): Group<Instrument>[] {
  const words = plain(query).split(/\s+/).filter(Boolean);
  if (words.length > 0) {
    const ranked = instruments.map((instrument) => ({ instrument, rank: rankOf(instrument, words) }));
    const found = ranked.filter(({ rank }) => rank >= 0).sort((a, b) => a.rank - b.rank);
    return found.length > 0 ? [{ title: 'Matches', items: found.map(({ instrument }) => instrument) }] : [];
  }
  const loose = instruments.filter(({ patch }) => !patch.family);
  const families = groupByFamily(instruments, ({ patch }) => patch.family);
  return loose.length > 0 ? [{ title: 'Instruments', items: loose }, ...families] : families;
}
