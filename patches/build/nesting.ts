import { expectationOf } from '../../nodes/definition/options.ts';
import { findType, type GraphType, OVERSAMPLE, type Scope, scopeInside } from '../catalog/catalog.ts';
import { LIMITS } from '../format/limits.ts';
import { type Graph, graphsOf, type Patch, type PatchNode } from '../format/patch.ts';
import { PatchError, type Problem } from '../format/problem.ts';

interface Size {
  readonly nodes: number;
  readonly depth: number;
}

function oversampling({ options }: GraphType, node: PatchNode): number {
  const [option, factor = 1] = [options.get(OVERSAMPLE), node.options.get(OVERSAMPLE)];
  return option && !expectationOf(option, factor) ? Number(factor) : 1;
}

/**
 * Finds subpatches that contain themselves, nest too deep or multiply past the limit. Each graph is measured once,
 * so that even one that doubles at every level is refused at once.
 */
export function checkNesting(patch: Patch): Problem[] {
  const sizes = new Map<Graph, Size>();
  const measure = (graph: Graph, scope: Scope, trail: readonly string[]): Size => {
    let nodes = graph.nodes.size;
    let depth = 0;
    for (const [id, node] of graph.nodes) {
      const type = findType(scope, node.type);
      if (!type || type.kind === 'primitive') continue;
      const refusal = (message: string): PatchError =>
        new PatchError([{ severity: 'error', subpatch: trail.at(-1), node: id, message }]);
      const tooDeep = `Subpatches nest more than ${LIMITS.nesting} deep.`;
      if (type.kind === 'subpatch' && trail.includes(node.type)) {
        const loop = [...trail.slice(trail.indexOf(node.type)), node.type].join(' › ');
        throw refusal(`A subpatch cannot contain itself: ${loop}.`);
      }
      if (trail.length >= LIMITS.nesting) throw refusal(tooDeep);
      const inner = sizes.get(type.graph) ?? measure(type.graph, scopeInside(type, scope), [...trail, node.type]);
      nodes += inner.nodes * oversampling(type, node);
      depth = Math.max(depth, inner.depth + 1);
      if (depth > LIMITS.nesting) throw refusal(tooDeep);
    }
    sizes.set(graph, { nodes, depth });
    return { nodes, depth };
  };

  try {
    const [{ nodes }] = graphsOf(patch).map(
      ([name, graph]) => sizes.get(graph) ?? measure(graph, patch, name ? [name] : []),
    );
    if (nodes <= LIMITS.inlinedNodes) return [];
    const message = `With its subpatches written out the patch has ${nodes.toLocaleString('en')} nodes, and the limit is ${LIMITS.inlinedNodes.toLocaleString('en')}.`;
    return [{ severity: 'error', message }];
  } catch (error) {
    if (error instanceof PatchError) return [...error.problems];
    throw error;
  }
}
