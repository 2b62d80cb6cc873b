import { computed, shallowRef, watch } from 'vue';
import { type Probe } from '../../patches/build/names.ts';
import { findType, type GraphType, type Scope, scopeInside } from '../../patches/catalog/catalog.ts';
import { type Cable, type Graph } from '../../patches/format/patch.ts';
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
