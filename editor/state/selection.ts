import { computed, shallowRef, watch } from 'vue';
import { joinPath, type Probe } from '../../patches/build/names.ts';
import { findType, type GraphType, type Scope, scopeInside } from '../../patches/catalog/catalog.ts';
import { sameCable } from '../../patches/edit/cables.ts';
import { type Cable, type Graph, type Port } from '../../patches/format/patch.ts';
import { openings, patch } from './document.ts';

/** The graph on the canvas. */
export interface Level {
  /** The ids of the nodes opened to get here. Joined by dots, they are its path. */
  readonly trail: readonly string[];
  readonly graph: Graph;
  /** Where its nodes' types are looked up. */
  readonly scope: Scope;
  /** Absent at the top level. */
  readonly type?: GraphType;
}

export interface Selection {
  readonly nodes: ReadonlySet<string>;
  readonly cable?: Cable;
  /** An outlet picked for the scopes. */
  readonly probe?: Probe;
}

export const NOTHING_SELECTED: Selection = { nodes: new Set() };

export const wantedTrail = shallowRef<readonly string[]>([]);
export const selection = shallowRef<Selection>(NOTHING_SELECTED);
/** The signal under the pointer or the keyboard focus. */
export const hovered = shallowRef<Probe | undefined>();

/** As far down `wantedTrail` as the patch still goes. */
export const level = computed<Level>(() => {
  let reached: Level = { trail: [], graph: patch.value, scope: patch.value };
  for (const id of wantedTrail.value) {
    const node = reached.graph.nodes.get(id);
    const type = node && findType(reached.scope, node.type);
    if (!type || type.kind === 'primitive') break;
    reached = { trail: [...reached.trail, id], graph: type.graph, scope: scopeInside(type, reached.scope), type };
  }
  return reached;
});

export function showLevel(trail: readonly string[]): void {
  wantedTrail.value = trail;
  selection.value = NOTHING_SELECTED;
  hovered.value = undefined;
}

watch(openings, () => showLevel([]), { flush: 'sync' });

/** The canvas's graph as `cableName` and probes know it. */
export const levelPath = computed<string>(() => level.value.trail.join('.'));

export function selectNodes(ids: Iterable<string>): void {
  selection.value = { nodes: new Set(ids) };
}

export function probeAt(side: Probe['side'], { node, port }: Port): Probe {
  return { path: joinPath(levelPath.value, node), side, port };
}

export function selectCable(cable: Cable): void {
  selection.value = { nodes: new Set(), cable, probe: probeAt('outlet', cable.from) };
}

// An edit or an undo can take away what was selected, hovered or open.
watch(
  level,
  ({ graph, trail }) => {
    if (trail.length < wantedTrail.value.length) return showLevel(trail);
    const { nodes, cable, probe } = selection.value;
    const isGone = (each?: Probe): boolean => Boolean(each && !graph.nodes.has(each.path.replace(/^.*\./s, '')));
    const left = [...nodes].filter((id) => graph.nodes.has(id));
    const cableIsGone = cable && !graph.cables.some((each) => sameCable(each, cable));
    if (left.length < nodes.size || cableIsGone || isGone(probe)) selectNodes(left);
    if (cableIsGone || isGone(hovered.value)) hovered.value = undefined;
  },
  { flush: 'sync' },
);
