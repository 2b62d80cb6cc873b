import { computed, shallowRef, watch } from 'vue';
import { type Graph, type Point } from '../../patches/format/patch.ts';
import { announce } from './announcement.ts';
import { level } from './selection.ts';

type Positions = ReadonlyMap<string, Point>;

const NONE: Positions = new Map();
const laidOut = new WeakMap<Graph['nodes'], Positions>();
const layoutsDone = shallowRef(0);

/** The layout and dagre come only when they are needed. */
export const loadLayout = (): Promise<typeof import('../../patches/edit/layout.ts')> =>
  import('../../patches/edit/layout.ts').catch((error: unknown) => {
    announce('The automatic layout could not be fetched. Save the patch and reload the page.', true);
    throw error;
  });

/** Where the canvas shows the nodes that have no `at`, or nothing while that is being laidOut out. */
export const automaticPositions = computed<Positions | undefined>(() => {
  void layoutsDone.value;
  const { nodes } = level.value.graph;
  for (const { at } of nodes.values()) if (!at) return laidOut.get(nodes);
  return NONE;
});

watch(
  level,
  async ({ graph, scope }) => {
    if (automaticPositions.value) return;
    laidOut.set(graph.nodes, (await loadLayout()).layOutUnplaced(graph, scope));
    layoutsDone.value++;
  },
  { immediate: true },
);
