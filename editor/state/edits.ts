// Edits to the graph on the canvas. Each is one undo step, or is refused with a message and changes nothing.
import { produce } from 'immer';
import { type OptionValue } from '../../nodes/definition/options.ts';
import { checkNesting } from '../../patches/build/nesting.ts';
import { findType } from '../../patches/catalog/catalog.ts';
import { portsOf } from '../../patches/catalog/ports.ts';
import { graphAt, withOwnCopies } from '../../patches/edit/definitions.ts';
import { type GraphDraft, type PatchDraft, plain, scopeOf, subpatchName } from '../../patches/edit/drafts.ts';
import { paste } from '../../patches/edit/fragments.ts';
import { moveClear } from '../../patches/edit/free-space.ts';
import { HEADER_HEIGHT } from '../../patches/edit/node-geometry.ts';
import * as nodes from '../../patches/edit/nodes.ts';
import { dropReferences } from '../../patches/edit/panel-references.ts';
import { turnKnob } from '../../patches/edit/vowel-pad.ts';
import { type Patch, type Point, type Setting } from '../../patches/format/patch.ts';
import { PatchError } from '../../patches/format/problem.ts';
import { announce } from './announcement.ts';
import { automaticPositions } from './auto-layout.ts';
import { middleOf, toPatchPoint, visibleArea } from './camera.ts';
import { history, patch } from './document.ts';
import { savedSubpatches } from './saved-subpatches.ts';
import { level, selection, selectNodes, showLevel } from './selection.ts';

/** The patch with the level ready to edit: its own, and with every node where the canvas shows it. */
function prepared(): Patch {
  const { trail } = level.value;
  return produce(withOwnCopies(patch.value, trail), (draft) =>
    nodes.placeNodes(graphAt(draft, trail), automaticPositions.value ?? []),
  );
}

/** Inside a built-in technique this forks it first. Returns what the recipe does, or nothing if it was refused. */
export function editLevel<Result>(
  label: string,
  recipe: (graph: GraphDraft, patch: PatchDraft) => Result,
  gesture?: object,
): Result | undefined {
  const { trail, type } = level.value;
  try {
    const before = prepared();
    let result: Result | undefined;
    const after = produce(before, (draft) => void (result = recipe(graphAt(draft, trail), draft)));
    if (after === before) return result;
    const [problem] = after.subpatches === before.subpatches ? [] : checkNesting(after);
    if (problem && checkNesting(before).length === 0) throw new PatchError(problem.message);
    history.commit(label, after, gesture);
    if (type?.kind === 'technique') announce(`This patch now has its own copy of ${type.title}.`);
    const lost = before.panel.length - after.panel.length;
    if (lost > 0)
      announce(`That took ${lost === 1 ? 'a control' : `${lost} controls`} off the panel. Undo restores all.`);
    return result;
  } catch (error) {
    if (!(error instanceof PatchError)) throw error;
    announce(error.message, true);
    return undefined;
  }
}

/** With no value, resets the knob. */
export function setKnob(nodeId: string, inlet: string, value: Setting | undefined, gesture?: object): void {
  const label = `${value === undefined ? 'Reset' : 'Set'} ${inlet}`;
  editLevel(label, (graph, draft) => turnKnob(graph, scopeOf(draft), { node: nodeId, port: inlet }, value), gesture);
}

/** With no value, resets the option. */
export function setOption(nodeId: string, name: string, value: OptionValue | undefined, gesture?: object): void {
  const recipe = (graph: GraphDraft, draft: PatchDraft): void => {
    const [scope, owner] = [scopeOf(draft), subpatchName(graph, draft)];
    nodes.setOption(graph, scope, nodeId, name, value);
    const changed = plain(graph.nodes.get(nodeId));
    const ports = changed && portsOf(scope, changed);
    if (!ports || ports.error) return;
    const isLost = (inlet: string): boolean =>
      !ports.inlets.has(inlet) && !findType(scope, changed.type)?.options.has(inlet);
    dropReferences(draft, ({ subpatch, node, inlet }) => subpatch === owner && node === nodeId && isLost(inlet));
  };
  editLevel(`Set ${name}`, recipe, gesture);
}

export function setLabel(nodeId: string, text: string): void {
  editLevel('Rename', (graph) => nodes.setLabel(graph, nodeId, text));
}

/** Returns whether the name was accepted. */
export function renameNode(oldId: string, newId: string): boolean {
  const [name, wasSelected] = [newId.trim(), selection.value.nodes.has(oldId)];
  const accepted = editLevel('Rename', (graph, draft) => {
    nodes.renameNode(graph, draft, oldId, name);
    return true;
  });
  if (accepted && wasSelected) selectNodes([name]);
  return accepted ?? false;
}

/** Adds a node of a type, or of a saved subpatch by its name, within an edit. Returns its id. */
export function addNamed(graph: GraphDraft, draft: PatchDraft, name: string, at: Point): string {
  const saved = savedSubpatches.value.find((each) => each.name === name);
  return saved ? paste(graph, draft, saved.fragment, at)[0] : nodes.addNode(graph, draft, name, at);
}

/** Where a new node's corner goes for its header to be under a point. */
export const cornerFor = ([x, y]: Point): Point => [x - 40, y - HEADER_HEIGHT / 2];

/** Adds and selects a node, at a point of the window or in free space near the middle of the view. */
export function addNodeToView(type: string, clientPoint?: Point): string | undefined {
  const at = cornerFor(clientPoint ? toPatchPoint(clientPoint) : middleOf(visibleArea()));
  const id = editLevel('Add node', (graph, draft) => {
    const added = addNamed(graph, draft, type, at);
    moveClear(graph, scopeOf(draft), [added]);
    return added;
  });
  if (id !== undefined) selectNodes([id]);
  return id;
}

/** Shows the inside of a subpatch or technique. */
export function openNode(nodeId: string): void {
  const { graph, scope, trail } = level.value;
  const type = findType(scope, graph.nodes.get(nodeId)?.type ?? '');
  if (type && type.kind !== 'primitive') showLevel([...trail, nodeId]);
}
