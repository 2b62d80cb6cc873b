import { parseMidi } from 'midi-file';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readMidiFile } from '../../engine/midi/file.ts';
import { renderPatch } from '../../patches/build/render.ts';
import { readInstrument } from '../../patches/library/instruments.ts';
import { corpusFile } from '../support/corpus.ts';
import { peak } from '../support/measure.ts';
import { patchOf } from '../support/patches.ts';

const C_MAJOR = [60, 62, 64, 65, 67, 69, 71, 72];
const bytesOf = (name) => readFileSync(corpusFile(`midi/${name}`));

/** Plays a file on a patch that gives the sum of an outlet over the notes that are down. */
function sumOverNotes(name, outlet, sampleRate = 8000) {
  const patch = patchOf(
    { note: { type: 'note' }, held: { type: 'ringmod' } },
    `note.${outlet}>held.a note.gate>held.b held.out>out.left`,
    { voices: 16 },
  );
  return renderPatch(patch, { ...readMidiFile(bytesOf(name)), sampleRate }).left;
}
const everyHalfSecond = (samples) =>
  Array.from({ length: Math.floor(samples.length / 4000) }, (_, step) => samples[step * 4000 + 2000]);

test.each([
  'test-c-major-scale.mid',
  'test-non-midi-track.mid',
  'test-running-status-metaevent.mid',
  'test-vlq-3-byte.mid',
])('%s plays a C major scale', (name) => {
  expect(everyHalfSecond(sumOverNotes(name, 'pitch'))).toEqual(C_MAJOR);
});

test('three channels sound as chords, and two tracks together', () => {
  expect(Math.max(...everyHalfSecond(sumOverNotes('test-multichannel-chords-0.mid', 'gate')))).toBe(3);
  expect(Math.max(...everyHalfSecond(sumOverNotes('test-2-tracks-type-1.mid', 'gate')))).toBe(2);
});

test('the damper gathers an arpeggio into a chord only the second time', () => {
  const counts = everyHalfSecond(sumOverNotes('test-control-40-damper.mid', 'gate'));
  expect([Math.max(...counts.slice(0, 6)), Math.max(...counts)]).toEqual([1, 4]);
});

test('the widest bend range reaches three octaves', () => {
  expect(peak(sumOverNotes('test-rpn-00-00-pitch-bend-range.mid', 'pitch'))).toBeCloseTo(60 + 36, 1);
});

test('the Bach has its 1,284 notes, in the order that an outside parser finds', () => {
  const theirs = parseMidi(bytesOf('bach_846.mid')).tracks.flatMap((track) => {
    let tick = 0;
    return track
      .map((event) => ({ ...event, tick: (tick += event.deltaTime) }))
      .filter(({ type }) => type === 'noteOn');
  });
  const ours = readMidiFile(bytesOf('bach_846.mid')).messages.filter(
    ({ status, second }) => status >> 4 === 9 && second > 0,
  );
  expect(ours).toHaveLength(1284);
  expect(ours.map(({ first }) => first)).toEqual(
    theirs.sort((a, b) => a.tick - b.tick).map(({ noteNumber }) => noteNumber),
  );
});

test.each(readdirSync(corpusFile('midi')))('%s plays on the vowel synth to a silent end', (name) => {
  const piece = readMidiFile(bytesOf(name));
  const { left, fault } = renderPatch(readInstrument('vowel-synth'), {
    ...piece,
    seconds: Math.max(piece.seconds, 0.1),
    tail: true,
  });
  expect(fault).toBeUndefined();
  expect(peak(left) > 0.01).toBe(piece.noteCount > 0);
  expect(peak(left)).toBeLessThan(1);
  expect(peak(left.subarray(-100))).toBeLessThan(1e-4);
});
