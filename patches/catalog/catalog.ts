import { type Family, type NodeDefinition } from '../../nodes/definition/define.ts';
import { NODES } from '../../nodes/index.ts';
import { choice, type Option } from '../../nodes/definition/options.ts';
import { parsePatch } from '../format/parse.ts';
import { type Graph, type Patch, type PatchNode } from '../format/patch.ts';
import { TECHNIQUE_FILES } from './technique-files.ts';

export const OVERSAMPLE = 'oversample';
const OVERSAMPLE_OPTION = choice(
  [1, 2, 4, 8],
  'Runs the subpatch at this multiple of the sample rate, to lessen aliasing.',
);

interface Described {
  readonly type: string;
  readonly title: string;
  readonly family: Family;
  readonly summary: string;
  readonly formula?: string;
  readonly example?: string;
  readonly options: ReadonlyMap<string, Option>;
}

export interface PrimitiveType extends Described {
  readonly kind: 'primitive';
  readonly definition: NodeDefinition;
}

/** A technique comes with Sideband; a subpatch comes in the user's file. */
export interface GraphType extends Described {
  readonly kind: 'technique' | 'subpatch';
  readonly graph: Graph;
}

export type NodeType = PrimitiveType | GraphType;

/** Where types are looked up first. Inside a technique it is `BUILT_IN`, so that no patch can alter one. */
export type Scope = Pick<Patch, 'subpatches'>;
export const BUILT_IN: Scope = { subpatches: new Map() };

const builtIn = new Map<string, NodeType>(
  NODES.map((definition) => {
    const { type, title, family, summary, formula, example } = definition;
    const options = new Map(Object.entries(definition.options ?? {}));
    return [type, { kind: 'primitive', type, title, family, summary, formula, example, options, definition }];
  }),
);
const subpatchTypes = new WeakMap<Graph, GraphType>();

function optionMadeBy({ options }: PatchNode): Option {
  const text = (name: string): string => String(options.get(name) ?? builtIn.get('option')?.options.get(name)?.initial);
  const choices = text('choices')
    .split(',')
    .map((name) => name.trim());
  return {
    kind: 'choice',
    choices,
    initial: text('default') || choices[0],
    whenAdded: choices.find((each) => each === text('added')),
    help: text('help') || undefined,
  };
}

function graphType(kind: GraphType['kind'], type: string, graph: Graph): GraphType {
  const { name: title = type, family = 'structure', description: summary = '', formula, example } = graph;
  const options = new Map<string, Option>();
  for (const [id, node] of graph.nodes) if (node.type === 'option') options.set(id, optionMadeBy(node));
  options.set(OVERSAMPLE, OVERSAMPLE_OPTION);
  return { kind, type, title, family, summary, formula, example, options, graph };
}

export function findType({ subpatches }: Scope, type: string): NodeType | undefined {
  const subpatch = subpatches.get(type);
  if (subpatch) {
    if (subpatchTypes.get(subpatch)?.type !== type) subpatchTypes.set(subpatch, graphType('subpatch', type, subpatch));
    return subpatchTypes.get(subpatch);
  }
  const file = TECHNIQUE_FILES.get(type);
  if (file !== undefined && !builtIn.has(type)) builtIn.set(type, graphType('technique', type, parsePatch(file)));
  return builtIn.get(type);
}

/** The scope of the nodes inside a graph that is used in `outer`. */
export const scopeInside = ({ kind }: GraphType, outer: Scope): Scope => (kind === 'technique' ? BUILT_IN : outer);

export function typeNames({ subpatches }: Scope = BUILT_IN): string[] {
  return [...new Set([...NODES.map(({ type }) => type), ...TECHNIQUE_FILES.keys(), ...subpatches.keys()])];
}

export function listTypes(scope: Scope = BUILT_IN): NodeType[] {
  return typeNames(scope).flatMap((type) => findType(scope, type) ?? []);
}
