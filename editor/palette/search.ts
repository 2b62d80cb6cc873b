import fuzzysort from 'fuzzysort';

export interface Searchable {
  readonly title: string;
  /** A node type, or whatever else identifies it. */
  readonly name: string;
  readonly keywords: readonly string[];
  readonly summary: string;
}

/** A loose match scores from 0 to 1. */
const SCORES = { exactTitle: 4, exactName: 3, inTitle: 2, exactKeyword: 1.5, inSummary: 0.3, least: 0.25 };
const KEYWORD_WEIGHT = 0.7;

/** Names match loosely. In a whole sentence nearly anything would, so a summary must have the very words. */
function scoreOf({ title, name, keywords, summary }: Searchable, query: string): number {
  const loosely = (target: string): number => fuzzysort.single(query, target)?.score ?? 0;
  const heading = title.toLowerCase();
  if (heading === query) return SCORES.exactTitle;
  if (name.toLowerCase() === query) return SCORES.exactName;
  if (` ${heading}`.includes(` ${query}`)) return SCORES.inTitle + loosely(title);
  if (keywords.some((keyword) => keyword.toLowerCase() === query)) return SCORES.exactKeyword;
  const prose = `${heading} ${summary.toLowerCase()}`;
  return Math.max(
    loosely(title),
    loosely(name),
    ...keywords.map((keyword) => KEYWORD_WEIGHT * loosely(keyword)),
    query.split(/\s+/).every((word) => prose.includes(word)) ? SCORES.inSummary : 0,
  );
}

/** The items that match, best first. */
export function searchNodes<Item extends Searchable>(items: readonly Item[], typed: string): Item[] {
  const query = typed.trim().toLowerCase();
  return items
    .map((item) => ({ item, score: scoreOf(item, query) }))
    .filter(({ score }) => score >= SCORES.least)
    .sort((a, b) => b.score - a.score)
    .map(({ item }) => item);
}
