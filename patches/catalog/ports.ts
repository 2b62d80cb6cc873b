import { OptionError, type OptionValues } from '../../nodes/definition/define.ts';
import { type Inlet } from '../../nodes/definition/inlets.ts';
import { expectationOf, type OptionValue } from '../../nodes/definition/options.ts';
import { type PatchNode } from '../format/patch.ts';
import { BUILT_IN, findType, type GraphType, type NodeType, type PrimitiveType, type Scope } from './catalog.ts';

/** The value of `follows` on a subpatch's inlet whose default is wired inside. */
export const INSIDE = 'inside';

export interface Ports {
  readonly inlets: ReadonlyMap<string, Inlet>;
  readonly outlets: readonly string[];
  /** Why the options make no node, in which case it has no ports. */
  readonly error?: string;
}

type Configured = Pick<PatchNode, 'type' | 'options'>;

/** Every option's value, with the default for one that is absent or unfit. */
export function optionValues(type: NodeType, { options }: Pick<PatchNode, 'options'>): OptionValues {
  const values: Record<string, OptionValue> = Object.create(null);
  type.options.forEach((option, name) => {
    const value = options.get(name);
    values[name] = value === undefined || expectationOf(option, value) ? option.initial : value;
  });
  return values;
}

function primitivePorts(type: PrimitiveType, node: Configured): Ports {
  const { inlets, outlets } = type.definition;
  const values = optionValues(type, node);
  try {
    return {
      inlets: new Map(Object.entries(typeof inlets === 'function' ? inlets(values) : inlets)),
      outlets: typeof outlets === 'function' ? outlets(values) : outlets,
    };
  } catch (error) {
    if (error instanceof OptionError) return { inlets: new Map(), outlets: [], error: error.message };
    throw error;
  }
}

function graphPorts({ graph }: GraphType): Ports {
  const wired = new Set(graph.cables.map(({ to }) => to.node));
  const inlets = new Map<string, Inlet>();
  const outlets: string[] = [];
  for (const [id, node] of graph.nodes) {
    if (node.type === 'outlet') outlets.push(id);
    const inner = node.type === 'inlet' ? portsOf(BUILT_IN, node)?.inlets.get('default') : undefined;
    if (!inner) continue;
    const initial = node.set.get('default') ?? inner.initial;
    const isFedInside = wired.has(id) || typeof initial === 'object';
    inlets.set(id, isFedInside ? { ...inner, knob: false, follows: INSIDE } : { ...inner, initial });
  }
  return { inlets, outlets };
}

/** By type, then by whatever the ports depend on. Patches are immutable, so identity is enough. */
const cache = new WeakMap<NodeType, WeakMap<object, Ports>>();

/** A node's inlets and outlets, or nothing if its type is unknown. */
export function portsOf(scope: Scope, node: Configured): Ports | undefined {
  const type = findType(scope, node.type);
  if (!type) return undefined;
  const key = type.kind === 'primitive' && node.options.size > 0 ? node.options : type;
  const known = cache.get(type)?.get(key);
  if (known) return known;
  const ports = type.kind === 'primitive' ? primitivePorts(type, node) : graphPorts(type);
  cache.set(type, (cache.get(type) ?? new WeakMap<object, Ports>()).set(key, ports));
  return ports;
}

export const defaultPorts = (scope: Scope, type: string): Ports | undefined =>
  portsOf(scope, { type, options: new Map() });

/** The inlet that a bypassed node passes on, and that takes the cable when the node is dropped on one. */
export function mainInlet({ inlets }: Ports): string | undefined {
  const [name] =
    [...inlets].find(([, { knob, stepped, follows }]) => !knob && !stepped && !follows) ?? [...inlets][0] ?? [];
  return name;
}
