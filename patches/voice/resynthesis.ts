import { BASS_BANDWIDTH, SKIRTS } from '../../engine/analysis/bands.ts';
import { encodeTracks } from '../../engine/analysis/track-text.ts';
import { type Analysis } from '../../engine/analysis/tracks.ts';
import { type OptionValue } from '../../nodes/definition/options.ts';
import { newNode } from '../edit/nodes.ts';
import { type Cable, emptyPatch, type Patch, type PatchNode } from '../format/patch.ts';

export const PLAYER = 'player';
export const VOLUME = 'volume';

const HISS = { center: 6300, bandwidth: 3000 };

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

const bundled = (name: string): Record<string, string> => ({
  center: `${name}Centers`,
  bandwidth: `${name}Bandwidths`,
  level: `${name}Levels`,
});

const HISS_BAND: Operator = { id: 'hiss', label: 'Hiss', type: 'noise-band', set: HISS, feeds: { level: 'hiss' } };
const DETAIL_BANDS: readonly Operator[] = [
  { id: 'fill', label: 'Valleys', type: 'tracked-band', feeds: { frequency: 'frequency', ...bundled('fill') } },
  { id: 'hiss', label: 'Noise', type: 'noise-band', feeds: bundled('noise') },
];

function operatorsFor(formants: number, hasDetail: boolean): Operator[] {
  const voice = { frequency: 'frequency', voicing: hasDetail ? 'pitched' : 'voicing' };
  const set: Operator['set'] = hasDetail ? { skirts: SKIRTS } : {};
  return [
    {
      id: 'bass',
      label: 'Fundamental',
      type: 'tracked-formant',
      set: { bandwidth: BASS_BANDWIDTH, ...set },
      feeds: { ...voice, center: 'frequency', level: 'bass' },
    },
    ...Array.from({ length: formants }, (_, index) => index + 1).map((n) => ({
      id: `formant${n}`,
      label: `Formant ${n}`,
      type: 'tracked-formant',
      set,
      feeds: { ...voice, center: `center${n}`, bandwidth: `bandwidth${n}`, level: `level${n}` },
    })),
    ...(hasDetail ? DETAIL_BANDS : [HISS_BAND]),
  ];
}

/** A track player wired to one operator a formant, at the recording's own level whether or not that clips. */
export function wireResynthesis(analysis: Analysis, other?: Analysis): Patch {
  const operators = operatorsFor(
    Math.min(analysis.formants.length, (other ?? analysis).formants.length),
    analysis.detail !== undefined,
  );
  const sums = operators.filter((operator) => DETAIL_BANDS.includes(operator)).map(({ id }) => id);
  const tracks = { tracks: encodeTracks(analysis), ...(other && { other: encodeTracks(other) }) };
  return {
    ...emptyPatch(),
    nodes: new Map([
      [PLAYER, nodeOf('track-player', {}, tracks)],
      ...operators.map(({ id, label, type, set }) => [id, { ...nodeOf(type, set), label }] as const),
      ...sums.map((id) => [`${id}Sum`, nodeOf('sum')] as const),
      ['block', nodeOf('dcblocker', { cutoff: 20 })],
      [VOLUME, { ...nodeOf('gain'), label: 'Volume' }],
      ['out', nodeOf('output')],
    ]),
    cables: [
      ...operators.flatMap(({ id, feeds }) => cablesBetween(PLAYER, id, feeds)),
      ...sums.flatMap((id) => cablesBetween(id, `${id}Sum`, { in: 'out' })),
      ...operators.flatMap(({ id }) => cablesBetween(sums.includes(id) ? `${id}Sum` : id, 'block', { in: 'out' })),
      ...cablesBetween('block', VOLUME, { in: 'out' }),
      ...cablesBetween(VOLUME, 'out', { left: 'out' }),
    ],
  };
}
