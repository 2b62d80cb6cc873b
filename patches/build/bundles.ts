// How many members each cable carries, and so how many times each node runs. It takes broken patches too.
import { specimen } from '../../engine/signal/specimens.ts';
import { MOST_MEMBERS, OptionError } from '../../nodes/definition/define.ts';
import { findType, type NodeType, type Scope, scopeInside } from '../catalog/catalog.ts';
import { INSIDE, mainInlet, optionValues, type Ports, portsOf } from '../catalog/ports.ts';
import { LIMITS } from '../format/limits.ts';
import { type Cable, type Graph, type PatchNode, type Port } from '../format/patch.ts';
import { type Problem } from '../format/problem.ts';
import { type Probe } from './names.ts';

/** Members, by port. */
export type Counts = ReadonlyMap<string, number>;

export interface NodeSize {
  readonly runs: number;
  /** A subpatch's inlet is absent while its default is wired inside. */
  readonly inlets: Counts;
  /** Over all its runs. An outlet that is absent has one. */
  readonly outlets: Counts;
  /** Of one run of a subpatch. */
  readonly inside?: Sizes;
  readonly error?: string;
}

export interface Sizes {
  readonly nodes: ReadonlyMap<string, NodeSize>;
  /** Those inside its subpatches too. */
  readonly problems: readonly Problem[];
}

const NONE: Counts = new Map();
const SINGLE: NodeSize = { runs: 1, inlets: NONE, outlets: NONE };
const UNKNOWN: Sizes = { nodes: new Map(), problems: [] };

export function membersAt({ nodes }: Sizes, side: Probe['side'], { node, port }: Port): number {
  return nodes.get(node)?.[side === 'inlet' ? 'inlets' : 'outlets'].get(port) ?? 1;
}

class Sizer {
  readonly nodes = new Map<string, NodeSize>();
  private readonly arriving = new Map<string, Cable[]>();

  constructor(
    private readonly scope: Scope,
    private readonly graph: Graph,
    private readonly given: Counts,
    private readonly depth: number,
  ) {
    const consumers = new Map<string, string[]>();
    for (const cable of graph.cables) {
      if (!this.arriving.get(cable.to.node)?.push(cable)) this.arriving.set(cable.to.node, [cable]);
      if (!consumers.get(cable.from.node)?.push(cable.to.node)) consumers.set(cable.from.node, [cable.to.node]);
    }
    // Sizes only grow, and stop just past the limit, so this ends even round a loop.
    const pending = new Set(graph.nodes.keys());
    for (const id of pending) {
      pending.delete(id);
      const [before, size] = [this.nodes.get(id), this.measure(id)];
      if (!size) continue;
      this.nodes.set(id, size);
      if (size === SINGLE) continue;
      const hasGrown = [...size.outlets].some(([port, count]) => count > (before?.outlets.get(port) ?? 1));
      if (hasGrown) for (const consumer of consumers.get(id) ?? []) pending.add(consumer);
    }
  }

  /** Most nodes meet none, and that has to be found quickly. */
  private meetsBundle(id: string, node: PatchNode, cables: readonly Cable[]): boolean {
    for (const value of node.set.values()) if (typeof value === 'object') return true;
    for (const { from } of cables) if (this.nodes.get(from.node)?.outlets.has(from.port)) return true;
    return (this.given.get(id) ?? 1) > 1;
  }

  private measure(id: string): NodeSize | undefined {
    const node = this.graph.nodes.get(id);
    const [type, ports] = [node && findType(this.scope, node.type), node && portsOf(this.scope, node)];
    if (!node || !type || !ports || ports.error) return undefined;
    const cables = this.arriving.get(id) ?? [];
    if (type.kind === 'primitive' && !type.definition.members && !this.meetsBundle(id, node, cables)) return SINGLE;
    const inlets = new Map<string, number>();
    let [runs, firstBundle] = [1, ''];
    let error: string | undefined;
    for (const [name, { follows, mixesVoices, whole }] of ports.inlets) {
      const value = node.set.get(name);
      let count = 0;
      for (const { from, to } of cables) {
        const size = to.port === name ? (this.nodes.get(from.node)?.outlets.get(from.port) ?? 1) : 0;
        if (!mixesVoices && size > 1 && count > 1 && size !== count)
          error = `Bundles of ${count} and of ${size} both arrive at "${name}", where they cannot be added.`;
        count = Math.max(count, size);
      }
      if (count === 0 && value === undefined && follows === INSIDE) continue;
      count ||= typeof value === 'object' ? value.length : (value === undefined && inlets.get(follows ?? '')) || 1;
      if (mixesVoices) count = 1;
      inlets.set(name, count);
      if (whole || count === 1) continue;
      if (runs > 1 && runs !== count)
        error = `It has a bundle of ${runs} at "${firstBundle}" and one of ${count} at "${name}". They must be of one size.`;
      if (count > runs) [runs, firstBundle] = [count, name];
    }

    if (node.type === 'inlet' || (node.bypass && !node.mute)) {
      const given = node.type === 'inlet' && !node.bypass ? this.given.get(id) : undefined;
      const passed = given ?? inlets.get(mainInlet(ports) ?? '') ?? 1;
      return { runs: 1, inlets, outlets: new Map(ports.outlets.map((port) => [port, passed])), error };
    }
    const run = this.measureRun(type, node, ports, inlets);
    const outlets = new Map<string, number>();
    for (const port of ports.outlets) {
      const count = runs * (run.outlets.get(port) ?? 1);
      if (count > 1) outlets.set(port, Math.min(count, MOST_MEMBERS + 1));
      if (count > MOST_MEMBERS)
        error = `The bundle at "${port}" has more than ${MOST_MEMBERS} members, which is the limit.`;
    }
    return { runs, inlets, outlets, inside: run.inside, error: error ?? run.error };
  }

  private measureRun(type: NodeType, node: PatchNode, ports: Ports, inlets: Counts): Omit<NodeSize, 'runs' | 'inlets'> {
    if (type.kind !== 'primitive') {
      const given = new Map([...inlets].map(([name, count]) => [name, ports.inlets.get(name)?.whole ? count : 1]));
      const inside = sizesOf(scopeInside(type, this.scope), type.graph, given, this.depth + 1);
      const outlets = ports.outlets.map(
        (port) => [port, membersAt(inside, 'inlet', { node: port, port: 'in' })] as const,
      );
      return { outlets: new Map(outlets), inside };
    }
    if (!type.definition.members) return { outlets: NONE };
    try {
      const made = type.definition.members(optionValues(type, node), Object.fromEntries(inlets));
      return { outlets: new Map(Object.entries(made as Record<string, number>)) };
    } catch (error) {
      if (error instanceof OptionError) return { outlets: NONE, error: error.message };
      throw error;
    }
  }
}

function measureGraph(scope: Scope, graph: Graph, given: Counts, depth: number): Sizes {
  const { nodes } = specimen(new Sizer(scope, graph, given, depth));
  const problems = new Set<Problem>();
  for (const [node, { inlets, inside, error }] of nodes) {
    // What lies downstream of a bundle that is too large is not at fault.
    if (error && !(problems.size > 0 && Math.max(...inlets.values()) > MOST_MEMBERS))
      problems.add({ severity: 'error', subpatch: nameOf(scope, graph), node, message: error });
    if (inside) for (const problem of inside.problems) problems.add(problem);
  }
  return { nodes, problems: [...problems] };
}

const nameOf = ({ subpatches }: Scope, graph: Graph): string | undefined =>
  [...subpatches].find(([, each]) => each === graph)?.[0];

/** Patches are immutable, so identity is enough. */
const cache = new WeakMap<Scope['subpatches'], WeakMap<Graph, Map<string, Sizes>>>();

/** `given` has the members that one run of a subpatch gets at each inlet. */
export function sizesOf(scope: Scope, graph: Graph, given = NONE, depth = 0): Sizes {
  const graphs = cache.get(scope.subpatches) ?? new WeakMap<Graph, Map<string, Sizes>>();
  const known = graphs.get(graph) ?? new Map<string, Sizes>();
  cache.set(scope.subpatches, graphs.set(graph, known));
  const key = [...given].join('.');
  if (!known.has(key) && depth <= LIMITS.nesting && known.size < LIMITS.bundleShapes) {
    // A subpatch that contains itself meets this, and is refused by the check on nesting.
    known.set(key, UNKNOWN);
    known.set(key, measureGraph(scope, graph, given, depth));
  }
  return known.get(key) ?? (depth > LIMITS.nesting ? UNKNOWN : TOO_VARIED);
}

const TOO_VARIED: Sizes = {
  ...UNKNOWN,
  problems: [
    {
      severity: 'error',
      message: `A subpatch is given bundles of more than ${LIMITS.bundleShapes} different sizes, which is the limit.`,
    },
  ],
};

/** The sizes in the graph that a trail of node ids leads into, and how many times that graph runs. */
export function sizesAlong(top: Sizes, trail: readonly string[]): { sizes: Sizes; runs: number } {
  let [sizes, runs] = [top, 1];
  for (const id of trail) {
    const size = sizes.nodes.get(id);
    [sizes, runs] = [size?.inside ?? UNKNOWN, runs * (size?.runs ?? 1)];
  }
  return { sizes, runs };
}

/** How many members a probe can choose among. */
export function membersProbed(top: Sizes, { path, side, port }: Probe): number {
  const trail = path.split('.');
  const { sizes, runs } = sizesAlong(top, trail.slice(0, -1));
  return runs * membersAt(sizes, side, { node: trail[trail.length - 1], port });
}
