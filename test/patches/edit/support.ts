import { produce } from 'immer';
import { graphAt } from '../../../patches/edit/definitions.ts';
import { type GraphDraft, type PatchDraft } from '../../../patches/edit/drafts.ts';
import { formatPort, type Graph, type Patch, parsePort } from '../../../patches/format/patch.ts';
import { graphJson, patchOf } from '../../support/patches.ts';

export const edited = (patch: Patch, recipe: (graph: GraphDraft, patch: PatchDraft) => unknown, trail: string[] = []) =>
  produce(patch, (draft) => void recipe(graphAt(draft, trail), draft));

export const cablesOf = (graph: Graph | undefined) =>
  graph?.cables.map(({ from, to }) => `${formatPort(from)}>${formatPort(to)}`).sort();

export function cableOf(ends: string) {
  const [from, to] = ends.split('>').map(parsePort);
  if (!from || !to) throw new Error(`${ends} is no cable.`);
  return { from, to };
}

export const chain = () =>
  patchOf(
    { osc: { type: 'oscillator' }, shape: { type: 'waveshaper', set: { drive: 3 } }, level: { type: 'gain' } },
    'osc.sin>shape.in shape.out>level.in level.out>out.left',
  );

/** An oscillator through two uses of a subpatch, `amp`, which has an inlet `in`, a knob `by` and an outlet `out`. */
export const withAmp = (gain = {}) =>
  patchOf(
    { osc: { type: 'oscillator' }, first: { type: 'amp', set: { by: 0.5 } }, second: { type: 'amp' } },
    'osc.sin>first.in first.out>second.in second.out>out.left',
    {
      subpatches: {
        amp: graphJson(
          {
            in: { type: 'inlet', options: { kind: 'audio' } },
            by: { type: 'inlet', set: { default: 0.25 } },
            gain: { type: 'gain', ...gain },
            out: { type: 'outlet' },
          },
          'in.out>gain.in by.out>gain.gain gain.out>out.in',
        ),
      },
    },
  );
