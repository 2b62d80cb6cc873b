import { computed, shallowRef, watch } from 'vue';
import { type Graph, type Point } from '../../patches/format/patch.ts';
import { announce } from './announcement.ts';
import { level } from './view.ts';

type Places = ReadonlyMap<string, Point>;

const NONE: Places = new Map();
const worked = new WeakMap<Graph['nodes'], Places>();
const arrivals = shallowRef(0);

/** The layout and dagre come only when they are needed. */
export const loadLayout = (): Promise<typeof import('../../patches/edit/layout.ts')> =>
  import('../../patches/edit/layout.ts').catch((error: unknown) => {
    announce('The automatic layout could not be fetched. Save the patch and reload the page.', true);
    throw error;
  });

/** Where the canvas shows the nodes that have no `at`, or nothing while that is being worked out. */
export const automaticPlaces = computed<Places | undefined>(() => {
  void arrivals.value;
  const { nodes } = level.value.graph;
  for (const { at } of nodes.values()) if (!at) return worked.get(nodes);
  return NONE;
});

watch(
  level,
  async ({ graph, scope }) => {
    if (automaticPlaces.value) return;
    worked.set(graph.nodes, (await loadLayout()).layOutUnplaced(graph, scope));
    arrivals.value++;
  },
  { immediate: true },
);
