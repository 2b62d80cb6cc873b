import { produce } from 'immer';
import { expect, test } from 'vitest';
import { analyze } from '../../../engine/analysis/analyze.ts';
import { encodeTracks } from '../../../engine/analysis/track-text.ts';
import {
  addOtherTracks,
  isKeyed,
  setBlend,
  unwireKeyboard,
  wireKeyboard,
} from '../../../patches/voice/player-edits.ts';
import { cablesBetween, nodeOf } from '../../../patches/voice/resynthesis.ts';
import { voicePatch } from '../../../patches/voice/voice-patch.ts';
import { checkPatch } from '../../../patches/build/check.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { overlap, rectanglesOf } from '../../../patches/edit/free-space.ts';
import { type Patch } from '../../../patches/format/patch.ts';
import { writePatch } from '../../../patches/files/write.ts';
import { cascade, medians, mono, relativeError, VOWELS, withUpperFormants } from '../../support/synthetic-voices.ts';

const vowel = (pitch: number, formants: number[]) =>
  analyze(mono(cascade({ pitch, formants: withUpperFormants(formants) })));
const plain = voicePatch(vowel(100, VOWELS.hod));
const keyed = (patch: Patch) => produce(patch, (draft) => wireKeyboard(draft, patch, 'player'));
const unkeyed = (patch: Patch) => produce(patch, (draft) => unwireKeyboard(draft, draft, 'player'));

test('the keyboard is wired in clear of other nodes, and unwiring it gives the patch back', () => {
  const wired = keyed(plain);
  const boxes = [...rectanglesOf(wired, wired).values()];
  expect([isKeyed(plain, 'player'), isKeyed(wired, 'player')]).toEqual([false, true]);
  expect(checkPatch(wired)).toEqual([]);
  expect(boxes.filter((box) => boxes.some((other) => other !== box && overlap(box, other)))).toEqual([]);
  expect(writePatch(unkeyed(wired))).toBe(writePatch(plain));
});

test('the user’s own nodes survive both, whatever their names', () => {
  const wired = keyed({ ...plain, nodes: new Map(plain.nodes).set('note', nodeOf('oscillator')) });
  const shared = { ...wired, cables: [...wired.cables, ...cablesBetween('note2', 'note', { frequency: 'frequency' })] };
  const { nodes } = unkeyed(shared);
  expect(['note', 'note2', 'envelope'].map((id) => nodes.get(id)?.type)).toEqual(['oscillator', 'note', undefined]);
});

test.each([
  ['morph', Math.sqrt(100 * 160), Math.sqrt(VOWELS.hod[1] * VOWELS.head[1])],
  ['cross', 100, VOWELS.head[1]],
] as const)('second tracks as a %s give a pitch of %d Hz and an F2 of %d Hz', (blend, pitch, f2) => {
  const blended = produce(plain, (draft) => {
    addOtherTracks(draft, plain, 'player', encodeTracks(vowel(160, VOWELS.head)), 0.25);
    setBlend(draft, 'player', blend);
  });
  const found = medians(analyze(mono(renderPatch(blended, { seconds: 0.3 }).left, 48000)));
  expect(blended.nodes.get('volume')?.set.get('gain')).toBe(0.25);
  expect(relativeError(found[0], pitch)).toBeLessThan(0.01);
  expect(relativeError(found[2], f2)).toBeLessThan(0.05);
});
