import { produce } from 'immer';
import { alignTo } from '../../engine/analysis/alignment.ts';
import { decodeTracks } from '../../engine/analysis/track-text.ts';
import { type Analysis } from '../../engine/analysis/tracks.ts';
import { BUILT_IN } from '../catalog/catalog.ts';
import { layOut } from '../edit/layout.ts';
import { placeNodes, setKnob } from '../edit/nodes.ts';
import { type PanelControl, type Patch, type PatchNode } from '../format/patch.ts';
import { safeGain } from './headroom.ts';
import { type Blend, KEYBOARD_VOICES, setBlend, wireKeyboard } from './player-edits.ts';
import { PLAYER, VOLUME, wireResynthesis } from './resynthesis.ts';

export interface VoicePatchSettings {
  readonly name?: string;
  /** Each key starts the recording at its own pitch. Without this, the patch plays by itself. */
  readonly keyboard?: boolean;
  /** A second recording: `morph` starts halfway to it, and `cross` speaks with its formants at the first one's pitch. */
  readonly blend?: { readonly other: Analysis; readonly as: Blend };
}

const PANEL: readonly PanelControl[] = Object.entries({
  Speed: `${PLAYER}.speed`,
  Transpose: `${PLAYER}.transpose`,
  'Formant shift': `${PLAYER}.shift`,
  Intonation: `${PLAYER}.intonation`,
  Whisper: `${PLAYER}.whisper`,
}).map(([label, target]) => ({ kind: 'knob', label, target }));

/** The patch that resynthesizes an analysis. It is turned down from the recording's level only as far as it would clip. */
export function voicePatch(analysis: Analysis, { name, keyboard, blend }: VoicePatchSettings = {}): Patch {
  const gain = Math.min(safeGain(analysis), blend ? safeGain(blend.other) : 1);
  const patch = produce<Patch>(
    { ...wireResynthesis(analysis, blend && alignTo(analysis, blend.other)), name, panel: PANEL },
    (draft) => {
      setKnob(draft, VOLUME, 'gain', gain);
      if (blend) setBlend(draft, PLAYER, blend.as);
      if (!keyboard) return;
      wireKeyboard(draft, BUILT_IN, PLAYER);
      draft.voices = KEYBOARD_VOICES;
    },
  );
  return produce(patch, (draft) => placeNodes(draft, layOut(patch, patch)));
}

/** What a track player holds, or nothing for an empty one or another node. Throws an `AnalysisError` if it is damaged. */
export function storedAnalysis(node: PatchNode, option: 'tracks' | 'other' = 'tracks'): Analysis | undefined {
  const text = node.type === 'track-player' ? node.options.get(option) : undefined;
  return text ? decodeTracks(String(text)) : undefined;
}
