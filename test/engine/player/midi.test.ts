import { describe, expect, test } from 'vitest';
import { Channels } from '../../../engine/midi/channels.ts';
import { startingAt } from '../../../engine/midi/seek.ts';
import { decibels, peak } from '../../support/measure.ts';
import { after, control, fullBend, off, on, outlet, parameter, pedal } from '../../support/notes.ts';
import { patchOf } from '../../support/patches.ts';
import { Take } from '../../support/take.ts';

const timed = (...events) => events.map(([time, [status, first, second = 0]]) => ({ time, status, first, second }));
const following = (number) => patchOf({ it: { type: 'controller', options: { number } } }, 'it.out>out.left');
const zone = (members, master = 0) => parameter(6, members, master);

describe('volume and expression', () => {
  test.each([
    [100, 127],
    [127, 127],
    [50, 127],
    [100, 64],
    [80, 30],
  ])('%i and %i scale the notes by 40·log₁₀', (volume, expression) => {
    const level = after(new Take(outlet('gate')), control(7, volume), control(11, expression), on(60));
    expect(decibels(level)).toBeCloseTo(40 * Math.log10(volume / 100) + 40 * Math.log10(expression / 127), 4);
  });

  test.each([7, 11])('%i silences its own channel without a click, and no other', (controller) => {
    const take = new Take(outlet('gate'));
    after(take, on(60), on(64, 127, 1));
    const fall = take.midi(control(controller, 0)).play(0.01);
    expect([fall[0] > 1.99, fall.at(-1)]).toEqual([true, 1]);
  });

  test('they leave the level alone if the patch has a use for them', () => {
    const nodes = {
      note: { type: 'note' },
      it: { type: 'controller', options: { number: 11 } },
      knob: { type: 'value' },
    };
    const take = new Take(patchOf(nodes, 'note.gate>out.left it.out>out.right', { controllers: { 'knob.value': 7 } }));
    expect(after(take, control(7, 0), control(11, 0), on(60))).toBe(1);
  });
});

describe('Reset All Controllers', () => {
  test.each([
    [1, 0],
    [11, 1],
    [65, 0],
    [67, 0],
    [7, 64 / 127],
    [10, 64 / 127],
    [74, 64 / 127],
  ])('leaves controller %i at %f', (number, value) => {
    expect(after(new Take(following(number)), control(number, 64), control(121, 0))).toBeCloseTo(value, 6);
  });

  test('ends bend, pressure and both pedals, and keeps the volume and the bend range', () => {
    const reset = (name, ...messages) => after(new Take(outlet(name)), ...messages, control(121, 0));
    expect(reset('pitch', on(60), fullBend())).toBe(60);
    expect(reset('pressure', on(60), [0xd0, 90], on(62), [0xa0, 62, 50])).toBe(0);
    expect(reset('gate', on(60), control(66, 127), pedal(true), on(62), off(60), off(62))).toBe(0);
    expect(reset('gate', control(7, 50), control(11, 3), on(60))).toBe(0.25);
    const take = new Take(outlet('pitch'));
    expect(after(take, ...parameter(0, 12), control(121, 0), control(6, 1), on(60), fullBend())).toBe(72);
  });
});

describe('pedals', () => {
  test.each([64, 66])('pedal %i is down from 64', (number) => {
    const holds = (value) => {
      const take = new Take(outlet('gate'));
      after(take, on(60));
      return after(take, control(number, value), off(60));
    };
    expect([63, 64].map(holds)).toEqual([0, 1]);
  });

  test('sostenuto holds only the keys that were down when it went down', () => {
    const take = new Take(outlet('pitch'));
    const steps = [[on(40)], [control(66, 127), on(60)], [control(66, 120), off(40), off(60)], [control(66, 0)]];
    expect(steps.map((messages) => after(take, ...messages))).toEqual([40, 100, 40, 0]);
  });
});

describe('tuning and fine controllers', () => {
  test('fifty cents up, A4 is 452.89 Hz', () => {
    expect(after(new Take(outlet('frequency')), ...parameter(1, 96), on(69))).toBeCloseTo(452.89, 2);
  });

  test('coarse and fine tuning add up, and reach a note that is sounding', () => {
    const take = new Take(outlet('pitch'));
    after(take, on(60));
    expect(after(take, ...parameter(2, 64 - 12), ...parameter(1, 64), control(38, 64))).toBe(48 + 64 / 8192);
  });

  test('a controller has 14 bits, and its high half alone still reaches the top', () => {
    const take = new Take(following(1));
    expect(after(take, control(1, 64), control(33, 100))).toBeCloseTo((64 * 128 + 100) / 16383, 7);
    expect(after(take, control(1, 127))).toBe(1);
  });
});

describe.each(['poly', 'mono', 'legato'])('in %s', (mode) => {
  test('a note that ends as it starts is struck for 20 ms', () => {
    const gate = new Take(outlet('gate', { mode })).midi(on(60), off(60)).play(0.1);
    expect([gate.indexOf(1), gate.lastIndexOf(1)]).toEqual([0, 959]);
  });

  test('a note that two tracks double is struck once', () => {
    const take = new Take(outlet('gate', { mode }));
    expect(peak(take.midi(on(60), on(60)).play(0.05))).toBe(1);
    expect(after(take, off(60))).toBe(0);
  });
});

describe('an MPE master', () => {
  const playing = (name) => {
    const take = new Take(outlet(name));
    after(take, ...zone(15), on(60, 127, 1), on(30, 127, 2));
    return take;
  };

  test.each([120, 123])('ends the zone’s notes with controller %i', (controller) => {
    expect(after(playing('gate'), control(controller, 0))).toBe(0);
  });

  test('adds its pressure, slide and volume to every note', () => {
    expect(after(playing('pressure'), [0xd0, 30], [0xd1, 50])).toBeCloseTo((30 + 80) / 127, 6);
    expect(after(playing('slide'), control(74, 30), control(74, 127, 2))).toBeCloseTo(30 / 127 + 1, 6);
    expect(after(playing('gate'), control(7, 50))).toBe(0.5);
  });

  test('bends the notes under the pedal, which their own channels no longer do', () => {
    const take = playing('pitch');
    expect(after(take, pedal(true), off(60, 1), off(30, 2), fullBend(1), fullBend(0))).toBe(62 + 32);
  });

  test('keeps channel 16 when the upper zone is switched off, and gives it up to one that is on', () => {
    const bent = (members) =>
      after(new Take(outlet('pitch')), ...zone(15), ...zone(members, 15), on(60, 127, 15), fullBend(15));
    expect([bent(0), bent(3)]).toEqual([108, 62]);
  });
});

describe('a learnt controller', () => {
  const knob = { type: 'value', options: { min: 10, max: 1000, taper: 'log' }, set: { value: 50 } };
  const learnt = (controller) =>
    new Take(patchOf({ knob }, 'knob.out>out.left', { controllers: { 'knob.value': controller } }));

  test('covers its knob’s travel along the taper, in 14 bits', () => {
    const take = learnt(21);
    expect([after(take), after(take, control(21, 0)), after(take, control(21, 127))]).toEqual([50, 10, 1000]);
    expect(after(take, control(21, 63), control(53, 127))).toBeCloseTo(100, 0);
  });

  test('is not moved by the reset that opens a song, or by a finger’s slide', () => {
    expect(after(learnt(1), control(121, 0))).toBe(50);
    expect(after(learnt(74), ...zone(15), control(74, 127, 3))).toBe(50);
  });

  test('goes back when the piece that turned it is stopped', () => {
    const take = learnt(21);
    take.player.playSequence(timed([0, control(21, 127)]));
    expect(after(take)).toBe(1000);
    take.player.playSequence([]);
    expect(after(take)).toBe(50);
  });
});

describe('a piece', () => {
  test('takes its set-up with it, and leaves the keyboard’s own', () => {
    const take = new Take(outlet('pitch'));
    const setUp = [...parameter(0, 24), ...parameter(2, 70), control(7, 0), control(11, 0)];
    after(take, ...parameter(0, 5));
    take.player.playSequence(timed(...setUp.map((message) => [0, message])));
    after(take);
    take.player.playSequence([]);
    expect(after(take, on(60), fullBend())).toBe(65);
  });

  test('starts in the middle with the notes, bends and ranges that it has by then', () => {
    const opening = [...parameter(0, 12), ...parameter(2, 65), on(20), on(40)].map((message) => [0, message]);
    const piece = timed(...opening, [1, off(20)], [1, [0xe0, 0, 0]], [2, fullBend()], [3.05, off(40)]);
    const take = new Take(outlet('pitch'));
    take.player.playSequence(startingAt(piece, 3));
    const pitch = take.play(0.1);
    expect([pitch[0], pitch.lastIndexOf(53)]).toEqual([53, 2399]);
  });

  test('loops on the very sample, without drift', () => {
    const messages = timed([0, on(60)], [0.004, off(60)]);
    const take = new Take(outlet('trigger'));
    take.player.playSequence([], { messages, start: 0.001, seconds: 480.25 / 48000 });
    expect(take.play(1.01).findLastIndex((sample) => sample > 0)).toBe(48 + 48025);
  });
});

test('a set-up that is written out as messages makes the same channels', () => {
  const [first, second] = [new Channels(), new Channels()];
  const sent = [...zone(6), ...zone(3, 15), ...parameter(0, 24, 2), ...parameter(0, 7, 8), control(38, 50, 8)];
  for (const [status, a, b] of [...sent, ...parameter(1, 70), ...parameter(2, 60), control(7, 90)])
    first.receive(status, a, b);
  for (const message of first.setUpMessages()) second.receive(message.status, message.first, message.second);
  const summary = ({ all }) => all.map((each) => [each.master?.number, each.bendRange, each.semitones, each.gainOf(7)]);
  expect(summary(second)).toEqual(summary(first));
  expect(second.all.map(({ bendRange }) => bendRange)).toEqual([
    2, 24, 24, 24, 24, 24, 24, 2, 7.5, 2, 2, 2, 48, 48, 48, 2,
  ]);
});
