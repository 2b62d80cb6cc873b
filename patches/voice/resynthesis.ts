import { encodeTracks } from '../../engine/analysis/track-text.ts';
import { type Analysis } from '../../engine/analysis/tracks.ts';
import { type OptionValue } from '../../nodes/definition/options.ts';
import { newNode } from '../edit/nodes.ts';
import { type Cable, emptyPatch, type Patch, type PatchNode } from '../format/patch.ts';

export const PLAYER = 'player';
export const VOLUME = 'volume';

const HISS = { center: 6300, bandwidth: 3000 };
const BASS_BANDWIDTH = 150;

export function nodeOf(
  type: string,
  set: Record<string, number> = {},
  options: Record<string, OptionValue> = {},
): PatchNode {
  return newNode(type, { set: new Map(Object.entries(set)), options: new Map(Object.entries(options)) });
}

/** Cables from one node to another, as the outlet that feeds each inlet. */
export function cablesBetween(from: string, to: string, outlets: Record<string, string>): Cable[] {
  return Object.entries(outlets).map(([inlet, outlet]) => ({
    from: { node: from, port: outlet },
    to: { node: to, port: inlet },
  }));
}

interface Operator {
  readonly id: string;
  readonly label: string;
  readonly type: string;
  readonly set?: Record<string, number>;
  readonly feeds: Record<string, string>;
}

function operatorsFor(formants: number): Operator[] {
  const voice = { frequency: 'frequency', voicing: 'voicing' };
  return [
    {
      id: 'bass',
      label: 'Fundamental',
      type: 'tracked-formant',
      set: { bandwidth: BASS_BANDWIDTH },
      feeds: { ...voice, center: 'frequency', level: 'bass' },
    },
    ...Array.from({ length: formants }, (_, index) => index + 1).map((n) => ({
      id: `formant${n}`,
      label: `Formant ${n}`,
      type: 'tracked-formant',
      feeds: { ...voice, center: `center${n}`, bandwidth: `bandwidth${n}`, level: `level${n}` },
    })),
    { id: 'hiss', label: 'Hiss', type: 'noise-band', set: HISS, feeds: { level: 'hiss' } },
  ];
}

/** A track player wired to one operator a formant, at the recording's own level whether or not that clips. */
export function wireResynthesis(analysis: Analysis, other?: Analysis): Patch {
  const operators = operatorsFor(Math.min(analysis.formants.length, (other ?? analysis).formants.length));
  const tracks = { tracks: encodeTracks(analysis), ...(other && { other: encodeTracks(other) }) };
  return {
    ...emptyPatch(),
    nodes: new Map([
      [PLAYER, nodeOf('track-player', {}, tracks)],
      ...operators.map(({ id, label, type, set }) => [id, { ...nodeOf(type, set), label }] as const),
      ['block', nodeOf('dcblocker', { cutoff: 20 })],
      [VOLUME, { ...nodeOf('gain'), label: 'Volume' }],
      ['out', nodeOf('output')],
    ]),
    cables: [
      ...operators.flatMap(({ id, feeds }) => cablesBetween(PLAYER, id, feeds)),
      ...operators.flatMap(({ id }) => cablesBetween(id, 'block', { in: 'out' })),
      ...cablesBetween('block', VOLUME, { in: 'out' }),
      ...cablesBetween(VOLUME, 'out', { left: 'out' }),
    ],
  };
}
