import { describe, expect, test } from 'vitest';
import { renderPatch } from '../../../patches/build/render.ts';
import { amplitudeAt, largestStep, peak } from '../../support/measure.ts';
import { after, control, fullBend, hertz, off, on, outlet, parameter, pedal } from '../../support/notes.ts';
import { patchOf } from '../../support/patches.ts';
import { Take } from '../../support/take.ts';

/** A sine for each voice, under an envelope that follows the gate with a time constant of 1/leak samples. */
const sines = (more = {}, leak = 0.002) =>
  patchOf(
    {
      note: { type: 'note' },
      tone: { type: 'oscillator' },
      step: { type: 'gain', set: { gain: leak } },
      envelope: { type: 'integrator', set: { leak } },
      level: { type: 'ringmod' },
    },
    'note.frequency>tone.frequency note.gate>step.in step.out>envelope.in tone.sin>level.a envelope.out>level.b level.out>out.left',
    more,
  );

describe('poly', () => {
  test('64 voices each play their own note', () => {
    const notes = Array.from({ length: 64 }, (_, index) => 50 + index);
    const { left } = renderPatch(sines({ voices: 64 }), { seconds: 1.5, notes });
    for (const note of notes) expect(amplitudeAt(left.subarray(12000), hertz(note), 48000)).toBeCloseTo(1, 3);
  });

  test('a shared signal beside the voices is heard once', () => {
    const patch = patchOf(
      { note: { type: 'note' }, drone: { type: 'value', set: { value: 0.5 } } },
      'note.gate>out.left drone.out>out.left',
    );
    const take = new Take(patch);
    expect([after(take), after(take, on(60), on(62), on(64))]).toEqual([0.5, 3.5]);
  });

  test('notes start and end on their very sample', () => {
    const messages = [
      [1001, on(60)],
      [1777, off(60)],
    ].map(([sample, [status, first, second = 0]]) => ({ time: sample / 48000, status, first, second }));
    const { left } = renderPatch(outlet('gate'), { seconds: 0.1, messages });
    expect([left.indexOf(1), left.lastIndexOf(1)]).toEqual([1001, 1776]);
  });

  test('a release tail rings out to −100 dB, and then the voice is idle', () => {
    const take = new Take(sines({}, 0.0002)).midi(on(69));
    take.play(1);
    const tail = take.midi(off(69)).play(1.1);
    expect(peak(tail.subarray(50000)) / 0.9998 ** 50000).toBeCloseTo(1, 1);
    take.play(0.3);
    expect(take.player.soundingVoices).toBe(0);
  });

  test('the oldest note is stolen, a released one before a held one, and without a click', () => {
    const take = new Take(sines({ voices: 3 }, 0.0002));
    take.midi(on(36), on(40), on(43)).play(0.6);
    take.midi(off(40), on(47)).play(0.0131);
    take.midi(on(50)).play(1);
    const chord = take.play(1);
    expect([36, 40, 43, 47, 50].map((note) => Math.round(amplitudeAt(chord, hertz(note), 48000)))).toEqual([
      0, 0, 1, 1, 1,
    ]);
    const steepest = [43, 47, 50].reduce((sum, note) => sum + (2 * Math.PI * hertz(note)) / 48000, 0);
    expect(largestStep(take.samples)).toBeLessThan(1.05 * steepest);
  });

  test('a patch with no envelope falls silent when its note ends', () => {
    const take = new Take(
      patchOf(
        { note: { type: 'note' }, tone: { type: 'oscillator' } },
        'note.frequency>tone.frequency tone.sin>out.left',
      ),
    );
    expect(peak(take.midi(on(69)).play(0.1))).toBeCloseTo(1, 3);
    take.midi(off(69)).play(0.01);
    expect(peak(take.play(0.1))).toBe(0);
  });
});

describe.each(['poly', 'mono', 'legato'])('no stuck notes in %s', (mode) => {
  test.each([
    ['note-on with velocity 0', [on(60), on(60, 0)]],
    ['the same note twice', [on(60), on(60), off(60)]],
    ['pedal up after the keys', [pedal(true), on(60), on(64), off(60), off(64), pedal(false)]],
    ['pedal up between the keys', [pedal(true), on(60), on(64), off(64), pedal(false), off(60)]],
    ['all notes off', [on(60), on(64), control(123, 0)]],
    ['all sound off', [pedal(true), on(60), on(64), control(120, 0)]],
    [
      'far more notes than voices',
      [on, off].flatMap((message) => Array.from({ length: 100 }, (_, note) => message(note))),
    ],
  ])('%s', (_, messages) => {
    const take = new Take(outlet('gate', { mode }));
    const gates = messages.map((message) => take.midi(message).play(0.001).at(-1));
    expect(Math.max(...gates)).toBeGreaterThan(0);
    take.play(0.2);
    expect(take.player.soundingVoices).toBe(0);
  });

  test('the pedal holds a note, and panic ends it', () => {
    const take = new Take(outlet('gate', { mode }));
    expect(after(take, pedal(true), on(60), off(60))).toBe(1);
    take.player.panic();
    expect([after(take), after(take, on(62), off(62))]).toEqual([0, 0]);
  });

  test('a key lifted while the note node is deleted stays lifted', () => {
    const take = new Take(outlet('gate', { mode }));
    after(take, on(60));
    after(take.load(patchOf({}, '', { mode })), off(60));
    expect(after(take.load(outlet('gate', { mode })))).toBe(0);
  });
});

describe('mono and legato', () => {
  test.each(['mono', 'legato'])('%s plays the newest key, and falls back on those still down', (mode) => {
    const take = new Take(outlet('pitch', { mode }));
    expect([on(60), on(64), on(67), off(64), off(67), off(60)].map((message) => after(take, message))).toEqual([
      60, 64, 67, 67, 60, 0,
    ]);
  });

  test.each([
    ['mono', 2],
    ['legato', 1],
  ])('%s triggers joined notes %i times', (mode, count) => {
    for (const name of ['trigger', 'gate']) {
      const take = new Take(patchOf({ note: { type: 'note' } }, `note.${name}>out.left`, { mode }));
      after(take, on(60));
      after(take, on(64));
      expect(take.samples.filter((x, n, all) => x > 0 && !all[n - 1])).toHaveLength(count);
    }
  });

  test('glide leaves 10% of the interval after half its time, and the first note does not glide', () => {
    const take = new Take(outlet('frequency', { mode: 'legato' }, { glide: 0.2 }));
    expect(take.midi(on(57)).play(0.01)[0]).toBe(220);
    expect(take.midi(on(69)).play(0.1).at(-1)).toBeCloseTo(hertz(69 - 1.2), 1);
  });
});

describe('expression', () => {
  test('velocity and both kinds of aftertouch run from 0 to 1', () => {
    expect(after(new Take(outlet('velocity')), on(60, 32))).toBeCloseTo(32 / 127);
    const take = new Take(outlet('pressure'));
    expect([after(take, on(60), on(64), [0xa0, 60, 127]), after(take, [0xd0, 127])]).toEqual([1, 2]);
  });

  test('bend spans 2 semitones, or the range that a channel was given', () => {
    const take = new Take(outlet('pitch'));
    expect(after(take, on(60), fullBend())).toBe(62);
    expect(after(take, ...parameter(0, 12), control(38, 50))).toBe(72.5);
    expect(after(take, [0xe0, 0, 0], fullBend(1))).toBe(47.5);
  });

  test('in an MPE zone a member bends its own note by 48 semitones, and the master bends all', () => {
    const take = new Take(outlet('pitch'));
    expect(after(take, ...parameter(6, 15), on(60, 127, 1), on(30, 127, 2), fullBend(2))).toBe(60 + 78);
    expect(after(take, fullBend(0))).toBe(62 + 80);
    expect(after(take, pedal(true), off(60, 1), off(30, 2))).toBe(62 + 80);
  });
});
