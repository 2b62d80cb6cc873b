import { type Scope } from '../catalog/catalog.ts';
import { portsOf } from '../catalog/ports.ts';
import { type GraphDraft, plain } from './drafts.ts';
import { setKnob } from './nodes.ts';
import { type Graph, type PatchNode, type Port, type Setting } from '../format/patch.ts';
import { PAD_INLETS } from '../panel/targets.ts';

export function hasPadInlets(scope: Scope, node: PatchNode): boolean {
  const inlets = portsOf(scope, node)?.inlets;
  return PAD_INLETS.every((name) => inlets?.get(name)?.knob);
}

/** Every node whose signal reaches an inlet. */
function upstreamOf({ cables }: Graph, { node, port }: Port): Set<string> {
  const found = new Set(cables.flatMap(({ from, to }) => (to.node === node && to.port === port ? from.node : [])));
  for (const id of found)
    for (const { from, to } of cables) if (to.node === id && from.node !== node) found.add(from.node);
  return found;
}

/** A control that leads to a `vowel` inlet has moved, so it takes that voice back from the pad. */
export function reclaimVowels(draft: GraphDraft, scope: Scope, moved: Port): void {
  const graph = plain<Graph>(draft);
  for (const [id, node] of graph.nodes) {
    if (!node.set.get('free') || !hasPadInlets(scope, node)) continue;
    const leadsHere =
      moved.node === id ? moved.port === 'vowel' : upstreamOf(graph, { node: id, port: 'vowel' }).has(moved.node);
    if (leadsHere) draft.nodes.get(id)?.set.set('free', 0);
  }
}

/** Sets a knob as a player does: a vowel control also takes its voice back. */
export function turnKnob(graph: GraphDraft, scope: Scope, knob: Port, value: Setting | undefined): void {
  setKnob(graph, knob.node, knob.port, value);
  reclaimVowels(graph, scope, knob);
}
