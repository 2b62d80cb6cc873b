// The track player that the strip shows: one on the canvas, the selected one first, or else one at the top level.
import { computed } from 'vue';
import { decodeTracks } from '../../../engine/analysis/track-text.ts';
import { type Analysis, AnalysisError, secondsOf } from '../../../engine/analysis/tracks.ts';
import { graphAt } from '../../../patches/edit/definitions.ts';
import { type GraphDraft, type PatchDraft } from '../../../patches/edit/drafts.ts';
import { type Graph, type PatchNode } from '../../../patches/format/patch.ts';
import { history, patch } from '../../state/document.ts';
import { level, selection } from '../../state/selection.ts';
import { type KeptRecording } from '../audio/messages.ts';
import { recordingOf } from '../audio/recording-cache.ts';

export interface ShownPlayer {
  readonly id: string;
  readonly node: PatchNode;
  readonly graph: Graph;
  readonly trail: readonly string[];
  readonly subpatch?: string;
}

function playerIn(
  graph: Graph,
  preferred: Iterable<string> = [],
): Pick<ShownPlayer, 'id' | 'node' | 'graph'> | undefined {
  for (const id of [...preferred, ...graph.nodes.keys()]) {
    const node = graph.nodes.get(id);
    if (node?.type === 'track-player' && node.options.get('tracks')) return { id, node, graph };
  }
  return undefined;
}

export const shown = computed<ShownPlayer | undefined>(() => {
  const { graph, trail, type } = level.value;
  const near = playerIn(graph, selection.value.nodes);
  if (near) return { ...near, trail, subpatch: type?.type };
  const top = playerIn(patch.value);
  return top && { ...top, trail: [] };
});

/** Damaged tracks show nothing here. The list of problems explains them. */
function decoded(text: string): Analysis | undefined {
  try {
    return text ? decodeTracks(text) : undefined;
  } catch (error) {
    if (error instanceof AnalysisError) return undefined;
    throw error;
  }
}

const tracksText = computed<string>(() => String(shown.value?.node.options.get('tracks') ?? ''));
const otherText = computed<string>(() => String(shown.value?.node.options.get('other') ?? ''));

export const analysis = computed<Analysis | undefined>(() => decoded(tracksText.value));
export const otherAnalysis = computed<Analysis | undefined>(() => decoded(otherText.value));
export const recording = computed<KeptRecording | undefined>(() => recordingOf(tracksText.value));
export const otherRecording = computed<KeptRecording | undefined>(() => recordingOf(otherText.value));
export const duration = computed<number>(() => (analysis.value ? secondsOf(analysis.value) : 0));

export function isWired(inlet: string): boolean {
  return shown.value?.graph.cables.some(({ to }) => to.node === shown.value?.id && to.port === inlet) ?? false;
}

export function editPlayer(
  label: string,
  recipe: (graph: GraphDraft, id: string, patch: PatchDraft) => void,
  gesture?: object,
): void {
  const player = shown.value;
  if (player) history.edit(label, (draft) => recipe(graphAt(draft, player.trail), player.id, draft), gesture);
}
