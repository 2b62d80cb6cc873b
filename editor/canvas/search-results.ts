// What the canvas's search lists, and what choosing a result does.
import { type Scope } from '../../patches/catalog/catalog.ts';
import { defaultPorts, mainInlet, portsOf } from '../../patches/catalog/ports.ts';
import { connect, insertOnCable } from '../../patches/edit/cables.ts';
import { type GraphDraft, plain, scopeOf } from '../../patches/edit/drafts.ts';
import { moveClear, pushAside } from '../../patches/edit/free-space.ts';
import { portHeight, shapeOf } from '../../patches/edit/node-geometry.ts';
import { placeNodes } from '../../patches/edit/nodes.ts';
import { type Cable, type Point } from '../../patches/format/patch.ts';
import { type Entry, listEntries, searchEntries } from '../palette/entries.ts';
import { addNamed, cornerFor, editLevel } from '../state/edits.ts';
import { savedSubpatches } from '../state/saved-subpatches.ts';
import { level } from '../state/selection.ts';
import { goTo } from './focus.ts';
import { socketsOf } from './hit-testing.ts';
import { type SearchRequest, type Socket, typing } from './interaction.ts';
import { rectangles, sceneNodes } from './scene.ts';
import { cableBetween, opposite } from './wiring.ts';

const MOST_SHOWN = 250;
const INSERTION_GAP = 32;

export interface SearchResult extends Entry {
  /** Shown beside the title. */
  readonly note: string;
  /** A socket that is on the canvas already, in which case `type` is its node's id and its port. */
  readonly socket?: Socket;
}

function newNodes({ socket, cable }: SearchRequest): SearchResult[] {
  const { scope } = level.value;
  const fits = ({ type }: Entry): boolean => {
    const ports = cable || socket ? defaultPorts(scope, type) : undefined;
    if (!ports) return true;
    return (
      (socket?.side === 'inlet' || ports.inlets.size > 0) && (socket?.side === 'outlet' || ports.outlets.length > 0)
    );
  };
  const noteOn = ({ kind, family }: Entry): string =>
    kind === 'saved' ? 'saved' : kind === 'subpatch' ? 'in this patch' : family;
  return listEntries(scope, savedSubpatches.value)
    .filter(fits)
    .map((entry) => ({ ...entry, note: noteOn(entry) }));
}

function socketsToJoin({ side }: Socket): SearchResult[] {
  return [...sceneNodes.value.values()].flatMap(({ id, shape, type }) =>
    socketsOf(id, opposite(side)).map((socket): SearchResult => ({
      type: `${id}.${socket.port}`,
      title: `${shape.title} › ${socket.port}`,
      summary: `The ${socket.side} ${socket.port} of the node “${id}”.`,
      family: type?.family ?? 'structure',
      kind: 'primitive',
      keywords: [],
      note: id,
      socket,
    })),
  );
}

export const resultsFor = (request: SearchRequest): SearchResult[] => [
  ...(request.socket && request.offersSockets ? socketsToJoin(request.socket) : []),
  ...newNodes(request),
];

export function matchingResults(results: readonly SearchResult[], query: string): SearchResult[] {
  return (query.trim() ? (searchEntries(results, query) as SearchResult[]) : results).slice(0, MOST_SHOWN);
}

/** Connects a new node, and moves it so that its socket is where the cable was dropped. */
function attach(graph: GraphDraft, scope: Scope, id: string, socket: Socket, [x, y]: Point): void {
  const node = plain(graph.nodes.get(id));
  const ports = node && portsOf(scope, node);
  const port = ports && (socket.side === 'outlet' ? mainInlet(ports) : ports.outlets[0]);
  if (!node || port === undefined) return;
  connect(graph, cableBetween(socket, { node: id, port }));
  const { width, inlets, outlets } = shapeOf(scope, id, node);
  const isAfter = socket.side === 'outlet';
  placeNodes(graph, [[id, [isAfter ? x : x - width, y - portHeight(isAfter ? inlets : outlets, port)]]]);
}

/** Puts a new node in a cable, clear of the cable's source, and pushes what follows out of its way. */
function insert(graph: GraphDraft, scope: Scope, id: string, cable: Cable, at: Point): void {
  const [x, y] = cornerFor(at);
  const source = rectangles.value.get(cable.from.node);
  const clearOfSource = source && at[0] > source.x + source.width ? source.x + source.width + INSERTION_GAP : x;
  insertOnCable(graph, scope, id, cable);
  placeNodes(graph, [[id, [Math.max(x, clearOfSource), y]]]);
  pushAside(graph, scope, [id]);
}

export function acceptResult(
  result: Pick<SearchResult, 'type' | 'socket'>,
  { at, socket, cable }: SearchRequest,
): void {
  const { socket: other } = result;
  if (socket && other) {
    editLevel('Connect', (graph) => connect(graph, cableBetween(socket, other)));
    return goTo([other.node]);
  }
  const id = editLevel(cable ? 'Insert node' : 'Add node', (graph, patch) => {
    const added = addNamed(graph, patch, result.type, cornerFor(at));
    const scope = scopeOf(patch);
    if (socket) attach(graph, scope, added, socket, at);
    if (cable) insert(graph, scope, added, cable, at);
    else moveClear(graph, scope, [added]);
    return added;
  });
  if (id === undefined) return;
  goTo([id]);
  if (result.type === 'comment') typing.value = { id, field: 'title' };
}
