import { computed } from 'vue';
import { cableName, joinPath } from '../../patches/build/names.ts';
import { subpatchesNeeded } from '../../patches/edit/definitions.ts';
import { isError, type Problem } from '../../patches/format/problem.ts';
import { blownNode, problems } from '../state/problems.ts';
import { type Level, level } from '../state/selection.ts';

export type Badge = Pick<Problem, 'severity' | 'message'>;

export interface Badges {
  /** By id. */
  readonly nodes: ReadonlyMap<string, Badge>;
  /** By `cableName`. */
  readonly cables: ReadonlyMap<string, Badge>;
}

/** Puts each problem on what it concerns in a level, or on the nodes there that contain it. Errors come first. */
export function badgesIn({ graph, scope, type, trail }: Level, found: readonly Problem[], blown?: string): Badges {
  const [nodes, cables] = [new Map<string, Badge>(), new Map<string, Badge>()];
  const put = (badges: Map<string, Badge>, key: string, badge: Badge): void =>
    void (badges.has(key) || badges.set(key, badge));
  const path = trail.join('.');

  const prefix = joinPath(path, '');
  if (blown?.startsWith(prefix)) {
    const [id, ...inside] = blown.slice(prefix.length).split('.');
    const what = inside.length > 0 ? `Inside, ${inside.join(' › ')} blew up` : 'Blew up';
    put(nodes, id, { severity: 'error', message: `${what} to NaN or infinity.` });
  }
  if (type?.kind === 'technique' || found.length === 0) return { nodes, cables };

  const ranked = [...found.filter(isError), ...found.filter((problem) => !isError(problem))];
  for (const problem of ranked.filter(({ subpatch }) => subpatch === type?.type)) {
    if (problem.cable && graph.nodes.has(problem.cable.from.node) && graph.nodes.has(problem.cable.to.node)) {
      put(cables, cableName(path, problem.cable), problem);
    } else {
      // A cable with an end in the air cannot be drawn, so the node at its other end tells of it.
      for (const id of [problem.node, problem.cable?.from.node, problem.cable?.to.node]) {
        if (id !== undefined) put(nodes, id, problem);
      }
    }
  }
  for (const [id, node] of graph.nodes) {
    if (!scope.subpatches.has(node.type)) continue;
    const parts = subpatchesNeeded(scope, [node.type]);
    const inner = ranked.find(({ subpatch }) => subpatch !== undefined && parts.has(subpatch));
    if (inner) put(nodes, id, { severity: inner.severity, message: `Inside: ${inner.message}` });
  }
  return { nodes, cables };
}

export const badges = computed<Badges>(() => badgesIn(level.value, problems.value, blownNode.value));
