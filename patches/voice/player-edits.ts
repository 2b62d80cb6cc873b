// Ways to rewire a track player where it stands, leaving the rest of the patch alone.
import { castDraft } from 'immer';
import { type Scope } from '../catalog/catalog.ts';
import { connect, removeCables } from '../edit/cables.ts';
import { type GraphDraft, type PatchDraft, plain } from '../edit/drafts.ts';
import { freshName } from '../edit/naming.ts';
import { removeNodes, setKnob, setOption } from '../edit/nodes.ts';
import { moveClear } from '../edit/free-space.ts';
import { type Graph, type PatchNode, type Point, numberSet } from '../format/patch.ts';
import { cablesBetween, nodeOf, VOLUME } from './resynthesis.ts';

export const BLENDS = ['morph', 'cross'] as const;
export type Blend = (typeof BLENDS)[number];

/** One SIMD vector. */
export const KEYBOARD_VOICES = 4;
/** Leaves room for a chord. */
const KEYBOARD_GAIN = 0.5;
/** Relative to the player. */
const PLACES = { note: [-360, 40], envelope: [-190, 150] } as const;
const KEYED_INLETS = ['frequency', 'restart', 'gain'];

/** Changes the gain of the node that an analysed patch ends in, if it is still there. */
function changeVolume(graph: GraphDraft, change: (gain: number) => number): void {
  const node = graph.nodes.get(VOLUME);
  if (node?.type === 'gain') node.set.set('gain', change(numberSet(node, 'gain') ?? 1));
}

export function isKeyed({ nodes, cables }: Graph, player: string): boolean {
  return cables.some(
    ({ from, to }) => to.node === player && to.port === 'restart' && nodes.get(from.node)?.type === 'note',
  );
}

/** Each key starts the tracks at its own pitch. */
export function wireKeyboard(graph: GraphDraft, scope: Scope, player: string): void {
  const [x, y] = graph.nodes.get(player)?.at ?? [0, 0];
  const add = (name: string, node: PatchNode, [right, down]: Point): string => {
    const id = freshName(name, (taken) => graph.nodes.has(taken));
    graph.nodes.set(id, { ...castDraft(node), at: [x + right, y + down] });
    return id;
  };
  const note = add('note', nodeOf('note'), PLACES.note);
  const envelope = add('envelope', nodeOf('adsr', { sustain: 1, release: 0.2 }), PLACES.envelope);
  removeCables(graph, ({ to }) => to.node === player && KEYED_INLETS.includes(to.port));
  [
    ...cablesBetween(note, player, { frequency: 'frequency', restart: 'trigger' }),
    ...cablesBetween(note, envelope, { gate: 'gate', level: 'velocity' }),
    ...cablesBetween(envelope, player, { gain: 'out' }),
  ].forEach((cable) => connect(graph, cable));
  moveClear(graph, scope, [note, envelope]);
  setKnob(graph, player, 'intonation', 0);
  changeVolume(graph, (gain) => gain * KEYBOARD_GAIN);
}

/** The player goes back to playing by itself. A note or envelope that feeds something else stays. */
export function unwireKeyboard(graph: GraphDraft, patch: PatchDraft, player: string): void {
  const feeds = plain(graph.cables).filter(({ to }) => to.node === player && KEYED_INLETS.includes(to.port));
  removeCables(graph, ({ to }) => to.node === player && KEYED_INLETS.includes(to.port));
  for (const type of ['adsr', 'note']) {
    const isIdle = (id: string): boolean =>
      graph.nodes.get(id)?.type === type && !graph.cables.some(({ from }) => from.node === id);
    removeNodes(graph, patch, feeds.map(({ from }) => from.node).filter(isIdle));
  }
  setKnob(graph, player, 'intonation', undefined);
  changeVolume(graph, (gain) => gain / KEYBOARD_GAIN);
}

/** A morph starts halfway. A cross has the second recording's formants at the first one's pitch. */
export function setBlend(graph: GraphDraft, player: string, blend: Blend): void {
  setKnob(graph, player, 'morph', blend === 'cross' ? 1 : 0.5);
  setKnob(graph, player, 'pitchMorph', blend === 'cross' ? 0 : undefined);
}

/** Gives the player second tracks, which do not clip at `gain`. */
export function addOtherTracks(graph: GraphDraft, scope: Scope, player: string, tracks: string, gain: number): void {
  const safe = gain * (isKeyed(plain(graph), player) ? KEYBOARD_GAIN : 1);
  setOption(graph, scope, player, 'other', tracks);
  setBlend(graph, player, 'morph');
  changeVolume(graph, (present) => Math.min(present, safe));
}
