import { type Sizes, sizesOf } from '../build/bundles.ts';
import { findType, type GraphType, OVERSAMPLE, type Scope, scopeInside } from '../catalog/catalog.ts';
import { optionValues, portsOf } from '../catalog/ports.ts';
import { type Cable, type Graph, graphsOf, type Patch, type PatchNode, type Setting } from '../format/patch.ts';
import { PatchError } from '../format/problem.ts';
import { moveReferences } from './panel-references.ts';
import { moveEnds } from './cables.ts';
import { dropUnused, typesIn, uncoverBuiltIns } from './definitions.ts';
import { type GraphDraft, type PatchDraft, plain, scopeOf, subpatchName } from './drafts.ts';
import { addWiring } from './fragments.ts';
import { isPortNode } from './naming.ts';
import { newNode } from './nodes.ts';

const KNOB_OPTIONS = ['unit', 'min', 'max', 'taper', 'step'];

/** The number that a port gives while no cable reaches it. */
function restingValue(type: GraphType, use: PatchNode, id: string, port: PatchNode): Setting {
  if (port.type === 'outlet') return port.set.get('in') ?? 0;
  if (port.type === 'inlet') return use.set.get(id) ?? port.set.get('default') ?? 0;
  const option = type.options.get(id);
  const chosen = optionValues(type, use)[id];
  return option?.kind === 'choice' ? option.choices.findIndex((choice) => choice === chosen) : 0;
}

/** The subpatch's graph with a value node in place of each port. Those pass on whatever is wired to them. */
function withPortsAsValues(type: GraphType, use: PatchNode, wiredOutside: ReadonlySet<string>): Graph {
  const { nodes, cables } = type.graph;
  const asValue = (id: string, port: PatchNode): PatchNode =>
    newNode('value', {
      label: port.label ?? id,
      options: new Map([...port.options].filter(([name]) => KNOB_OPTIONS.includes(name))),
      set: new Map([['value', restingValue(type, use, id, port)]]),
      ...(port.mute && { mute: true }),
      at: port.at,
    });
  const isPort = (id: string): boolean => isPortNode(nodes.get(id) ?? { type: '' });
  const isOverridden = (id: string): boolean =>
    nodes.get(id)?.type === 'inlet' && (wiredOutside.has(id) || use.set.has(id));
  return {
    nodes: new Map([...nodes].map(([id, node]) => [id, isPortNode(node) ? asValue(id, node) : node])),
    cables: cables
      .filter(({ to }) => !isOverridden(to.node))
      .map(({ from, to }) => ({ from, to: isPort(to.node) ? { node: to.node, port: 'value' } : to })),
  };
}

/** Takes out a value node that only passes cables on, or that feeds nothing. */
function dissolve(graph: GraphDraft, id: string): void {
  const cables = plain(graph.cables);
  const arriving = cables.filter(({ to }) => to.node === id);
  const leaving = cables.filter(({ from }) => from.node === id);
  const isNeeded = arriving.length === 0 || graph.nodes.get(id)?.mute || arriving.some(({ from }) => from.node === id);
  if (leaving.length > 0 && isNeeded) return;
  const joined = arriving.flatMap(({ from }) => leaving.map(({ to }): Cable => ({ from, to })));
  graph.cables = [...cables.filter(({ from, to }) => from.node !== id && to.node !== id), ...joined];
  graph.nodes.delete(id);
}

/** Whether a subpatch has a bundle of its own, or would mix one that it was given. */
function handlesBundles(type: GraphType, scope: Scope, { nodes }: Sizes): boolean {
  return [...type.graph.nodes].some(([id, node]) => {
    const { inlets = new Map(), outlets = [] } = portsOf(scopeInside(type, scope), node) ?? {};
    const mixes = outlets.length > 0 && [...inlets.values()].some(({ whole, mixesVoices }) => whole || mixesVoices);
    const { runs = 1, outlets: counts = new Map() } = nodes.get(id) ?? {};
    return mixes || Math.max(runs, ...counts.values()) > 1;
  });
}

/** Replaces a subpatch or technique by its contents, which sound the same. Returns their ids. */
export function ungroup(graph: GraphDraft, patch: PatchDraft, id: string): string[] {
  const use = plain(graph.nodes.get(id));
  const type = use && findType(scopeOf(patch), use.type);
  if (!use || !type || type.kind === 'primitive') throw new PatchError('Only a subpatch can be ungrouped.');
  if (use.mute || use.bypass || optionValues(type, use)[OVERSAMPLE] !== 1) {
    throw new PatchError('Turn off its bypass, mute and oversampling first: they belong to the subpatch as a whole.');
  }
  const size = sizesOf(scopeOf(patch), plain<Graph>(graph)).nodes.get(id);
  if (size && size.runs > 1 && size.inside && handlesBundles(type, scopeOf(patch), size.inside)) {
    throw new PatchError(
      'It runs once for each member of a bundle, and makes or mixes bundles itself. Ungrouped, it would sound different.',
    );
  }
  uncoverBuiltIns(patch, ['value', ...(type.kind === 'technique' ? typesIn(type.graph) : [])]);

  const wired = new Set(plain(graph.cables).flatMap(({ to }) => (to.node === id ? [to.port] : [])));
  const renamed = findType(scopeOf(patch), graph.nodes.get(id)?.type ?? use.type);
  const inner = withPortsAsValues(renamed?.kind === 'subpatch' ? renamed : type, use, wired);
  const ids = addWiring(graph, inner, use.at ?? [0, 0]);
  graph.nodes.delete(id);
  moveEnds(graph, ({ node, port }, side) =>
    node === id ? { node: ids.get(port) ?? id, port: side === 'from' ? 'out' : 'value' } : undefined,
  );
  for (const [old, fresh] of ids) if (isPortNode(type.graph.nodes.get(old) ?? use)) dissolve(graph, fresh);
  const owner = subpatchName(graph, patch);
  const isLastUse = !graphsOf(plain<Patch>(patch)).some(([, each]) => typesIn(each).includes(renamed?.type ?? ''));
  moveReferences(patch, (knob) => {
    const isFace = knob.subpatch === owner && knob.node === id;
    if (!isFace && !(isLastUse && knob.subpatch === renamed?.type)) return knob;
    const old = isFace ? knob.inlet : knob.node;
    const [node, kind] = [ids.get(old) ?? '', type.graph.nodes.get(old)?.type];
    if (!graph.nodes.has(node) || kind === 'option') return undefined;
    return { subpatch: owner, node, inlet: kind === 'inlet' ? 'value' : knob.inlet };
  });
  dropUnused(patch, [use.type]);
  return [...ids.values()].filter((each) => graph.nodes.has(each));
}
