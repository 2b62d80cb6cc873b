// What the commands do to the selection.
import { type GraphType } from '../../patches/catalog/catalog.ts';
import { sameCable } from '../../patches/edit/cables.ts';
import { nameSubpatch } from '../../patches/edit/definitions.ts';
import { plain, scopeOf } from '../../patches/edit/drafts.ts';
import { duplicate, topLeft } from '../../patches/edit/fragments.ts';
import { moveClear, pushAside } from '../../patches/edit/free-space.ts';
import { group } from '../../patches/edit/group.ts';
import { isPortNode } from '../../patches/edit/naming.ts';
import { addNode, placeNodes, removeNodes, toggleSwitch } from '../../patches/edit/nodes.ts';
import { ungroup } from '../../patches/edit/ungroup.ts';
import { type Point } from '../../patches/format/patch.ts';
import { loadLayout } from '../state/auto-layout.ts';
import { middleOf, toPatchPoint, visibleArea } from '../state/camera.ts';
import { cornerFor, editLevel, openNode, renameNode, setLabel } from '../state/edits.ts';
import { level, selection, selectNodes, showLevel } from '../state/selection.ts';
import { focusCanvas, goTo } from './focus.ts';
import { endGesture, isMidGesture, pointer, search, typing } from './interaction.ts';
import { sceneCables, type SceneNode, sceneNodes } from './scene.ts';
import { zoomToFit } from './viewport.ts';
import { removeCable } from './wiring.ts';

export const hasNodes = (): boolean => selection.value.nodes.size > 0;

export function loneNode(): SceneNode | undefined {
  const [id, another] = selection.value.nodes;
  return another === undefined ? sceneNodes.value.get(id) : undefined;
}

export function loneSubpatch(): GraphType | undefined {
  const type = loneNode()?.type;
  return type?.kind === 'primitive' ? undefined : type;
}

/** Where something new should go: where the menu was opened, under the pointer, or in the middle of the view. */
export function spot(): Point {
  const client = pointer.value;
  return client ? toPatchPoint(client) : middleOf(visibleArea());
}

export function openSearch(): void {
  const { cable } = selection.value;
  const drawn = cable && [...sceneCables.value.values()].find((each) => sameCable(each.cable, cable));
  search.value = { at: drawn?.route.middle ?? spot(), cable };
}

export function deleteSelection(heal: boolean): void {
  const { nodes, cable } = selection.value;
  if (cable) return removeCable(cable);
  editLevel('Delete', (graph, patch) => removeNodes(graph, patch, nodes, heal));
  focusCanvas();
}

export function duplicateSelection(): void {
  const copies = editLevel('Duplicate', (graph, patch) => {
    const ids = duplicate(graph, patch, selection.value.nodes, [0, 20]);
    moveClear(graph, scopeOf(patch), ids);
    return ids;
  });
  if (copies) goTo(copies);
}

export function toggleSelection(name: 'bypass' | 'mute'): void {
  editLevel(name === 'mute' ? 'Mute' : 'Bypass', (graph) => toggleSwitch(graph, selection.value.nodes, name));
}

export function groupSelection(): void {
  const id = editLevel('Group', (graph, patch) => {
    const made = group(graph, patch, selection.value.nodes);
    moveClear(graph, scopeOf(patch), [made]);
    return made;
  });
  if (id !== undefined) goTo([id]);
}

export function ungroupSelection(): void {
  const [id] = selection.value.nodes;
  const ids = editLevel('Ungroup', (graph, patch) => {
    const freed = ungroup(graph, patch, id);
    pushAside(graph, scopeOf(patch), freed);
    return freed;
  });
  if (ids) goTo(ids);
}

export function addComment(): void {
  const id = editLevel('Add comment', (graph, patch) => addNode(graph, patch, 'comment', cornerFor(spot())));
  if (id === undefined) return;
  selectNodes([id]);
  typing.value = { id, field: 'title' };
}

/** Tidies the selected nodes if there are several, and otherwise all. */
export async function tidy(): Promise<void> {
  const { layOutPart } = await loadLayout();
  const { nodes } = selection.value;
  const isIncluded = (id: string): boolean => nodes.size < 2 || nodes.has(id);
  editLevel('Tidy', (draft, patch) => {
    const graph = plain(draft);
    const corner = topLeft({ nodes: new Map([...graph.nodes].filter(([id]) => isIncluded(id))) });
    placeNodes(draft, layOutPart(graph, scopeOf(patch), isIncluded, corner));
    if (nodes.size >= 2) moveClear(draft, scopeOf(patch), [...nodes]);
  });
  if (nodes.size < 2) zoomToFit();
}

/** A port is renamed outside too, and a subpatch of the user's everywhere that it is used. Other nodes get a label. */
export function rename({ id, node, type }: SceneNode, text: string): void {
  if (node.label !== undefined) setLabel(id, text);
  else if (isPortNode(node)) renameNode(id, text);
  else if (type?.kind !== 'subpatch') setLabel(id, text);
  else editLevel('Rename', (_, patch) => nameSubpatch(patch, type.type, text));
}

export function startRenaming(): void {
  const id = loneNode()?.id;
  typing.value = id === undefined ? undefined : { id, field: 'title' };
}

/** What a double click or Enter does: opens a subpatch, edits a node's text, or else renames it. */
export function activate({ id, type, shape }: SceneNode): void {
  if (type && type.kind !== 'primitive') {
    openNode(id);
    focusCanvas();
  } else typing.value = { id, field: shape.option?.option.kind === 'text' ? 'option' : 'title' };
}

export function leaveSubpatch(): void {
  const { trail } = level.value;
  showLevel(trail.slice(0, -1));
  goTo(trail.slice(-1));
}

/** Calls off a gesture, or else drops the selection, or else goes up a level. */
export function backOut(): void {
  if (isMidGesture()) endGesture();
  else if (hasNodes() || selection.value.cable) goTo([]);
  else if (level.value.trail.length > 0) leaveSubpatch();
}
