import { produce } from 'immer';
import { decodeTracks } from '../../engine/analysis/track-text.ts';
import { type Analysis } from '../../engine/analysis/tracks.ts';
import { layOut } from '../edit/layout.ts';
import { placeNodes } from '../edit/nodes.ts';
import { type Patch, type PatchNode } from '../format/patch.ts';
import { safeGain } from './headroom.ts';
import { cablesBetween, nodeOf, PLAYER, VOLUME, wireResynthesis } from './resynthesis.ts';

export interface VoicePatchSettings {
  readonly name?: string;
  /** Each key starts the recording at its own pitch. Without this, the patch plays by itself. */
  readonly keyboard?: boolean;
  /** A second recording: `morph` starts halfway to it, and `cross` speaks with its formants at the first one's pitch. */
  readonly blend?: { readonly other: Analysis; readonly as: 'morph' | 'cross' };
}

const BLENDS = { morph: { morph: 0.5 }, cross: { morph: 1, pitchMorph: 0 } };
/** One SIMD vector. */
const KEYBOARD_VOICES = 4;
/** Leaves room for a chord. */
const KEYBOARD_GAIN = 0.5;

function withKnobs(patch: Patch, id: string, knobs: Record<string, number>): Patch {
  const node = patch.nodes.get(id) as PatchNode;
  const set = new Map([...node.set, ...Object.entries(knobs)]);
  return { ...patch, nodes: new Map(patch.nodes).set(id, { ...node, set }) };
}

function withKeyboard(patch: Patch): Patch {
  return {
    ...patch,
    voices: KEYBOARD_VOICES,
    nodes: new Map([
      ['note', nodeOf('note')],
      ['envelope', nodeOf('adsr', { sustain: 1, release: 0.2 })],
      ...withKnobs(patch, PLAYER, { intonation: 0 }).nodes,
    ]),
    cables: [
      ...cablesBetween('note', PLAYER, { frequency: 'frequency', restart: 'trigger' }),
      ...cablesBetween('note', 'envelope', { gate: 'gate', level: 'velocity' }),
      ...cablesBetween('envelope', PLAYER, { gain: 'out' }),
      ...patch.cables,
    ],
  };
}

/** The patch that resynthesizes an analysis. It is turned down from the recording's level only as far as it would clip. */
export function voicePatch(analysis: Analysis, { name, keyboard, blend }: VoicePatchSettings = {}): Patch {
  const gain = Math.min(safeGain(analysis), blend ? safeGain(blend.other) : 1) * (keyboard ? KEYBOARD_GAIN : 1);
  const wired = withKnobs({ ...wireResynthesis(analysis, blend?.other), name }, VOLUME, { gain });
  const blended = blend ? withKnobs(wired, PLAYER, BLENDS[blend.as]) : wired;
  const patch = keyboard ? withKeyboard(blended) : blended;
  return produce(patch, (draft) => placeNodes(draft, layOut(patch, patch)));
}

/** What a track player holds, or nothing for an empty one or another node. Throws an `AnalysisError` if it is damaged. */
export function storedAnalysis(node: PatchNode, option: 'tracks' | 'other' = 'tracks'): Analysis | undefined {
  const text = node.type === 'track-player' ? node.options.get(option) : undefined;
  return text ? decodeTracks(String(text)) : undefined;
}
