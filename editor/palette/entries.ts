import fuzzysort from 'fuzzysort';
import { type Family } from '../../nodes/define.ts';
import { listTypes, type NodeType, type Scope } from '../../patches/catalog/catalog.ts';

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

interface Saved {
  readonly name: string;
  readonly title: string;
  readonly summary: string;
}

export function listEntries(scope: Scope, saved: readonly Saved[]): Entry[] {
  return [
    ...listTypes(scope).map((type): Entry => ({
      ...type,
      keywords: type.kind === 'primitive' ? (type.definition.keywords ?? []) : [],
    })),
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

const LEAST_SCORE = 0.25;
const KEYWORD_WEIGHT = 0.8;

/** Names match loosely. In a whole sentence nearly anything would, so a summary must have the very words. */
function scoreOf({ type, title, keywords, summary, family, kind }: Entry, query: string): number {
  const score = (target: string): number => fuzzysort.single(query, target)?.score ?? 0;
  const prose = `${title} ${family} ${summary}`.toLowerCase();
  const isDescribed = query.split(/\s+/).every((word) => prose.includes(word));
  return Math.max(
    score(title),
    kind === 'saved' ? 0 : score(type),
    ...keywords.map((keyword) => KEYWORD_WEIGHT * score(keyword)),
    isDescribed ? LEAST_SCORE : 0,
  );
}

/** Best first. */
export function searchEntries(entries: readonly Entry[], query: string): Entry[] {
  return entries
    .map((entry) => ({ entry, score: scoreOf(entry, query.trim().toLowerCase()) }))
    .filter(({ score }) => score >= LEAST_SCORE)
    .sort((a, b) => b.score - a.score)
    .map(({ entry }) => entry);
}
