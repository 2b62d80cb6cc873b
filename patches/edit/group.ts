import { castDraft } from 'immer';
import { type Inlet } from '../../nodes/definition/inlets.ts';
import { type OptionValue } from '../../nodes/definition/options.ts';
import { membersAt, sizesOf } from '../build/bundles.ts';
import { type Scope } from '../catalog/catalog.ts';
import { portsOf } from '../catalog/ports.ts';
import {
  numberSet,
  type Cable,
  formatPort,
  type Graph,
  type Patch,
  type PatchNode,
  type Point,
} from '../format/patch.ts';
import { PatchError } from '../format/problem.ts';
import { frontTargets, moveReferences } from './panel-references.ts';
import { findTarget, type KnobTarget } from '../panel/targets.ts';
import { type GraphDraft, type PatchDraft, plain, scopeOf, subpatchName } from './drafts.ts';
import { topLeft } from './fragments.ts';
import { freshName, freshTypeName, isPortNode } from './naming.ts';
import { newNode } from './nodes.ts';
import { shapesOf } from './node-geometry.ts';

const PORT_COLUMN = 180;
const PORT_PITCH = 60;

/** An inlet node that looks from outside like the inlet that it feeds. */
function inletLike(inlet: Inlet | undefined, value: number | undefined, at: Point): PatchNode {
  if (!inlet?.knob) return newNode('inlet', { options: new Map([['kind', inlet?.stepped ? 'gate' : 'audio']]), at });
  const { unit, min, max, taper, step, initial } = inlet;
  const options = new Map<string, OptionValue>(Object.entries({ unit, min, max, taper, step }));
  return newNode('inlet', { options, set: new Map([['default', value ?? initial]]), at });
}

/** A bundle must enter as it is, or the nodes inside would all run once for each member. */
const takingWhole = (inlet: PatchNode): PatchNode => ({
  ...inlet,
  options: new Map(inlet.options).set('bundle', 'whole'),
});

interface Enclosure {
  readonly inner: Graph;
  readonly outside: Cable[];
  /** The new inlets, by the outlet that feeds each or the knob that it stands for. */
  readonly inlets: ReadonlyMap<string, string>;
}

/** Splits a graph's cables at the edge of some of its nodes, with a port for each signal that crosses and each of `knobs`. */
function enclose(
  graph: Graph,
  scope: Scope,
  members: Map<string, PatchNode>,
  id: string,
  knobs: readonly KnobTarget[],
): Enclosure {
  const nodes = new Map(members);
  const [left, top] = topLeft({ nodes });
  const right = [...shapesOf(graph, scope)].reduce(
    (most, [each, { width }]) => Math.max(most, (members.get(each)?.at?.[0] ?? -Infinity) + width),
    left,
  );
  const sizes = sizesOf(scope, graph);
  const inside: Cable[] = [];
  const outside: Cable[] = [];
  const [inlets, outlets] = [new Map<string, string>(), new Map<string, string>()];
  const addPort = (made: Map<string, string>, signal: string, wanted: string, node: PatchNode): string => {
    const name = freshName(wanted, (each) => nodes.has(each));
    made.set(signal, name);
    nodes.set(name, node);
    return name;
  };

  for (const { from, to } of graph.cables) {
    const [signal, target] = [formatPort(from), members.get(to.node)];
    if (members.has(from.node) === members.has(to.node)) {
      (target ? inside : outside).push({ from, to });
    } else if (target) {
      let port = inlets.get(signal);
      if (port === undefined) {
        const at = [left - PORT_COLUMN, top + PORT_PITCH * inlets.size] as const;
        const inlet = inletLike(portsOf(scope, target)?.inlets.get(to.port), numberSet(target, to.port), at);
        port = addPort(inlets, signal, to.port, membersAt(sizes, 'outlet', from) > 1 ? takingWhole(inlet) : inlet);
        outside.push({ from, to: { node: id, port } });
      }
      inside.push({ from: { node: port, port: 'out' }, to });
    } else {
      let port = outlets.get(signal);
      if (port === undefined) {
        const at = [right + PORT_PITCH, top + PORT_PITCH * outlets.size] as const;
        port = addPort(outlets, signal, from.port, newNode('outlet', { at }));
        inside.push({ from, to: { node: port, port: 'in' } });
      }
      outside.push({ from: { node: id, port }, to });
    }
  }
  for (const { node, name, inlet, value } of knobs) {
    const at = [left - PORT_COLUMN, top + PORT_PITCH * inlets.size] as const;
    const port = addPort(inlets, formatPort({ node, port: name }), name, inletLike(inlet, value, at));
    inside.push({ from: { node: port, port: 'out' }, to: { node, port: name } });
  }
  return { inner: { nodes, cables: inside }, outside, inlets };
}

/** The panel and the presets reach only the top level, so these knobs must stay on the outside of a group. */
function frontKnobs(patch: Patch, members: ReadonlyMap<string, PatchNode>): KnobTarget[] {
  return [...frontTargets(patch)].flatMap((name) => {
    const target = findTarget(patch, name);
    return target?.kind === 'knob' && members.has(target.node) ? target : [];
  });
}

/** Replaces nodes by a new subpatch that sounds the same, and returns its node's id. */
export function group(graph: GraphDraft, patch: PatchDraft, ids: ReadonlySet<string>): string {
  const before = plain<Graph>(graph);
  const scope = scopeOf(patch);
  // Ports stay, or the subpatch that they belong to would lose them.
  const members = new Map([...before.nodes].filter(([id, node]) => ids.has(id) && !isPortNode(node)));
  if (members.size === 0) throw new PatchError('Select the nodes to group. Inlets, outlets and options stay outside.');
  const type = freshTypeName(scope, 'subpatch');
  const id = freshName(type, (name) => before.nodes.has(name));
  const owner = subpatchName(graph, patch);
  const knobs = owner === undefined ? frontKnobs(plain<Patch>(patch), members) : [];
  const { inner, outside, inlets } = enclose(before, scope, members, id, knobs);
  moveReferences(patch, (knob) => {
    if (knob.subpatch !== owner || !members.has(knob.node)) return knob;
    const inlet = inlets.get(formatPort({ node: knob.node, port: knob.inlet }));
    return inlet === undefined ? { ...knob, subpatch: type } : { subpatch: owner, node: id, inlet };
  });

  patch.subpatches.set(type, castDraft({ name: type.replace(/^subpatch/, 'Subpatch ').trim(), ...inner }));
  for (const member of members.keys()) graph.nodes.delete(member);
  graph.nodes.set(id, castDraft(newNode(type, { at: topLeft({ nodes: members }) })));
  graph.cables = outside;
  return id;
}
