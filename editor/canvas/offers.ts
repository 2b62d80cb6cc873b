// What the search offers, and what choosing an offer does.
import fuzzysort from 'fuzzysort';
import { listTypes, type Scope } from '../../patches/catalog/catalog.ts';
import { defaultPorts, mainInlet, portsOf } from '../../patches/catalog/ports.ts';
import { connect, insertOnCable } from '../../patches/edit/cables.ts';
import { type GraphDraft, plain, scopeOf } from '../../patches/edit/drafts.ts';
import { placeNodes } from '../../patches/edit/nodes.ts';
import { moveClear, pushAside } from '../../patches/edit/room.ts';
import { portHeight, shapeOf } from '../../patches/edit/shape.ts';
import { type Cable, type Point } from '../../patches/format/patch.ts';
import { addNamed, cornerFor, editLevel } from '../store/edits.ts';
import { savedSubpatches } from '../store/saved-subpatches.ts';
import { level } from '../store/view.ts';
import { goTo } from './focus.ts';
import { type SearchRequest, type Socket, typing } from './interaction.ts';
import { socketsOf } from './picking.ts';
import { colourOf, rectangles, sceneNodes } from './scene.ts';
import { cableBetween, opposite } from './wiring.ts';

const MOST_SHOWN = 60;
const INSERTION_GAP = 32;

export interface Offer {
  readonly title: string;
  /** A type, a saved subpatch's name, or for a socket its node's id and port. */
  readonly name: string;
  readonly note: string;
  readonly summary: string;
  readonly colour: string;
  readonly keywords: readonly string[];
  /** A socket that is on the canvas already. */
  readonly socket?: Socket;
}

function newNodes({ socket, cable }: SearchRequest): Offer[] {
  const { scope } = level.value;
  const fits = listTypes(scope).filter(({ type }) => {
    const ports = defaultPorts(scope, type);
    if ((cable || socket?.side === 'outlet') && !ports?.inlets.size) return false;
    return !(cable || socket?.side === 'inlet') || Boolean(ports?.outlets.length);
  });
  const saved = savedSubpatches.value.map(({ name, title, summary }) => {
    return { title, name, note: 'saved', summary, colour: 'var(--family-structure)', keywords: [] };
  });
  const types = fits.map((each) => {
    const keywords = each.kind === 'primitive' ? (each.definition.keywords ?? []) : [];
    const note = each.kind === 'subpatch' ? 'in this patch' : each.family;
    return { title: each.title, name: each.type, note, summary: each.summary, colour: colourOf(each), keywords };
  });
  return [...types, ...saved];
}

function socketsToJoin({ side }: Socket): Offer[] {
  return [...sceneNodes.value.values()].flatMap(({ id, shape, type }) =>
    socketsOf(id, opposite(side)).map((socket) => ({
      title: `${shape.title} › ${socket.port}`,
      name: `${id}.${socket.port}`,
      note: id,
      summary: `Connects to the ${socket.side} ${socket.port} of the node “${id}”.`,
      colour: colourOf(type),
      keywords: [],
      socket,
    })),
  );
}

export const offersFor = (request: SearchRequest): Offer[] => [
  ...(request.socket && request.offersSockets ? socketsToJoin(request.socket) : []),
  ...newNodes(request),
];

/** Best first: an exact name, then an exact keyword, then near names, near keywords and words of the summary. */
export function rankOffers(offers: readonly Offer[], typed: string): Offer[] {
  const query = typed.trim().toLowerCase();
  if (query === '') return offers.slice(0, 4 * MOST_SHOWN);
  const near = (text: string): number => fuzzysort.single(query, text)?.score ?? 0;
  const score = ({ title, name, keywords, summary }: Offer): number => {
    if (title.toLowerCase() === query || name.toLowerCase() === query) return 3;
    if (keywords.includes(query)) return 2;
    const byName = Math.max(near(title), near(name));
    const bySummary = summary.toLowerCase().includes(query) ? 0.3 : 0;
    return Math.max(byName, bySummary, ...keywords.map((keyword) => 0.7 * near(keyword)));
  };
  return offers
    .map((offer) => ({ offer, score: score(offer) }))
    .filter((each) => each.score > 0.15)
    .sort((a, b) => b.score - a.score)
    .slice(0, MOST_SHOWN)
    .map(({ offer }) => offer);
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

export function acceptOffer(offer: Pick<Offer, 'name' | 'socket'>, { at, socket, cable }: SearchRequest): void {
  const { socket: other } = offer;
  if (socket && other) {
    editLevel('Connect', (graph) => connect(graph, cableBetween(socket, other)));
    return goTo([other.node]);
  }
  const id = editLevel(cable ? 'Insert node' : 'Add node', (graph, patch) => {
    const added = addNamed(graph, patch, offer.name, cornerFor(at));
    const scope = scopeOf(patch);
    if (socket) attach(graph, scope, added, socket, at);
    if (cable) insert(graph, scope, added, cable, at);
    else moveClear(graph, scope, [added]);
    return added;
  });
  if (id === undefined) return;
  goTo([id]);
  if (offer.name === 'comment') typing.value = { id, field: 'title' };
}
