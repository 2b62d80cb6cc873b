import fuzzysort from 'fuzzysort';
import { type Family } from '../../nodes/definition/define.ts';
import { listTypes, type NodeType, type Scope } from '../../patches/catalog/catalog.ts';
import { ORDINARY_CHOICES, PARTS } from './ranking.ts';

/** Something that can be put on the canvas. */
export interface Entry {
  /** What `addNodeToView` takes. */
  readonly type: string;
  readonly title: string;
  readonly summary: string;
  readonly family: Family;
  readonly kind: NodeType['kind'] | 'saved';
  readonly keywords: readonly string[];
}

const isPart = ({ type, kind }: Entry): boolean => kind === 'technique' && PARTS.has(type);

export function listEntries(scope: Scope, saved: readonly { name: string; title: string; summary: string }[]): Entry[] {
  const keywordsOf = (type: NodeType): readonly string[] =>
    (type.kind === 'primitive' && type.definition.keywords) || [];
  return [
    ...listTypes(scope)
      .map((type): Entry => ({ ...type, keywords: keywordsOf(type) }))
      .sort((a, b) => Number(isPart(a)) - Number(isPart(b))),
    ...saved.map(({ name, title, summary }): Entry => ({
      type: name,
      title,
      summary,
      family: 'structure',
      kind: 'saved',
      keywords: [],
    })),
  ];
}

/** A loose match scores from 0 to 1. */
const SCORES = {
  exactTitle: 5,
  ordinary: 4,
  exactType: 3.5,
  ordinaryBegun: 3.2,
  inTitle: 2,
  exactKeyword: 1.5,
  inSummary: 0.3,
  least: 0.25,
};
const KEYWORD_WEIGHT = 0.7;
/** Fewer letters could begin too many words. */
const LEAST_BEGINNING = 3;

/** Names match loosely. In a whole sentence nearly anything would, so a summary must have the very words. */
function scoreOf({ title, type, keywords, summary }: Entry, query: string): number {
  const loosely = (target: string): number => fuzzysort.single(query, target)?.score ?? 0;
  const heading = title.toLowerCase();
  if (heading === query) return SCORES.exactTitle;
  const meant = Object.hasOwn(ORDINARY_CHOICES, type) ? ORDINARY_CHOICES[type] : [];
  if (meant.includes(query)) return SCORES.ordinary;
  if (type.toLowerCase() === query) return SCORES.exactType;
  if (query.length >= LEAST_BEGINNING && meant.some((word) => word.startsWith(query))) return SCORES.ordinaryBegun;
  if (` ${heading}`.includes(` ${query}`)) return SCORES.inTitle + loosely(title);
  if (keywords.some((keyword) => keyword.toLowerCase() === query)) return SCORES.exactKeyword;
  const prose = `${heading} ${summary.toLowerCase()}`;
  return Math.max(
    loosely(title),
    loosely(type),
    ...keywords.map((keyword) => KEYWORD_WEIGHT * loosely(keyword)),
    query.split(/\s+/).every((word) => prose.includes(word)) ? SCORES.inSummary : 0,
  );
}

/** The items that match, best first. Parts come last, unless they are asked for by name. */
export function searchEntries<Item extends Entry>(items: readonly Item[], typed: string): Item[] {
  const query = typed.trim().toLowerCase();
  return items
    .map((item) => ({ item, score: scoreOf(item, query) }))
    .filter(({ score }) => score >= SCORES.least)
    .map(({ item, score }) => ({
      item,
      score: isPart(item) && score < SCORES.exactType ? score - SCORES.exactType : score,
    }))
    .sort((a, b) => b.score - a.score)
    .map(({ item }) => item);
}
