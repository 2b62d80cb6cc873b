import { distance } from 'fastest-levenshtein';
import { type Cable, formatCable } from './patch.ts';

/** Something wrong with a patch, and where. An error stops it from compiling; a warning does not. */
export interface Problem {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly line?: number;
  /** Absent at the top level. */
  readonly subpatch?: string;
  readonly node?: string;
  readonly cable?: Cable;
}

export const isError = ({ severity }: Problem): boolean => severity === 'error';

/** A name may be megabytes long. */
const brief = (text: string): string => (text.length > 1000 ? `${text.slice(0, 200)}…${text.slice(-200)}` : text);

export function describeProblem({ message, line, subpatch, node, cable }: Problem): string {
  const place = [
    line !== undefined && `line ${line}`,
    subpatch !== undefined && `subpatch "${subpatch}"`,
    node !== undefined && `node "${node}"`,
    cable && `cable ${formatCable(cable)}`,
  ].filter(Boolean);
  return place.length > 0 ? `${brief(place.join(', '))}: ${brief(message)}` : brief(message);
}

export class PatchError extends Error {
  override name = 'PatchError';
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[] | string) {
    const listed = typeof problems === 'string' ? [{ severity: 'error', message: problems } as const] : problems;
    super(listed.map(describeProblem).join('\n'));
    this.problems = listed;
  }
}

const LONGEST_GUESSED_NAME = 64;
/** Keeps a huge file full of mistakes from taking long to refuse. */
const MOST_CANDIDATES = 1000;

/** ` Did you mean "x"?` if one of the known names is close, and otherwise nothing. */
export function suggest(name: string, known: Iterable<string>): string {
  if (name.length > LONGEST_GUESSED_NAME) return '';
  const typed = name.toLowerCase();
  let best = { name: '', distance: Math.max(2, typed.length / 3) + 0.01 };
  let tried = 0;
  for (const candidate of known) {
    if (++tried > MOST_CANDIDATES) break;
    if (candidate.length > LONGEST_GUESSED_NAME) continue;
    const lower = candidate.toLowerCase();
    const apart = typed.length > 2 && lower.startsWith(typed) ? 1 : distance(typed, lower);
    if (apart < best.distance && apart < Math.max(typed.length, lower.length))
      best = { name: candidate, distance: apart };
  }
  return best.name ? ` Did you mean "${best.name}"?` : '';
}
