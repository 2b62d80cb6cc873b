import { describe, expect, test } from 'vitest';
import { checkPatch } from '../../patches/build/check.ts';
import { drive } from '../support/drive.ts';
import { largestDifference, largestStep } from '../support/measure.ts';
import { control, hertz, off, on } from '../support/notes.ts';
import { patchOf } from '../support/patches.ts';
import { play } from '../support/spectra.ts';
import { Take } from '../support/take.ts';

const RATE = 48000;

describe('the drawn envelope', () => {
  const [SUSTAIN, LOOP] = [1, 2];
  const run = (points, isOpen, set = {}) =>
    drive(
      { type: 'envelope', options: { points: points.flat() }, set },
      { gate: Array.from({ length: RATE }, (_, n) => Number(isOpen(n / RATE))) },
    );
  const expectLevels = (samples, levels) => {
    for (const [time, level] of levels) expect(samples[Math.round(time * RATE)], `at ${time} s`).toBeCloseTo(level, 3);
  };
  const HELD = [
    [0, 0, 0, 0],
    [0.1, 1, 0, 0],
    [0.2, 0.5, 0, SUSTAIN],
    [0.4, 0, 0, 0],
  ];

  test('waits at the sustain point, and releases from wherever it is', () => {
    expectLevels(
      run(HELD, (t) => t >= 0.1 && t < 0.6),
      [
        [0.05, 0],
        [0.15, 0.5],
        [0.25, 0.75],
        [0.55, 0.5],
        [0.7, 0.25],
        [0.9, 0],
      ],
    );
    const restruck = run(HELD, (t) => t < 0.08 || (t >= 0.18 && t < 0.23));
    expectLevels(restruck, [
      [0.08, 0.8],
      [0.18, 0.4],
      [0.23, 0.7],
      [0.33, 0.35],
      [0.5, 0],
    ]);
    expect(largestStep(restruck)).toBeLessThan(10.1 / RATE);
  });

  test('with no marks, runs through after the shortest gate, with its jumps and bends, at its speed', () => {
    const points = [
      [0, 1, 0, 0],
      [0.4, 0, 0.4, 0],
      [0.4, -1, 0, 0],
      [0.8, 0, -0.4, 0],
    ];
    // A bend of 0.4 starts four times as fast, and so is four fifths of the way at half time.
    expectLevels(
      run(points, (t) => t === 0.1, { speed: 2, level: 0.5 }),
      [
        [0, 0],
        [0.1, 0.5],
        [0.2, 0.1],
        [0.4, -0.4],
        [0.6, 0],
      ],
    );
  });

  test('loops until the gate closes', () => {
    const points = [
      [0, 0, 0, 0],
      [0.1, 1, 0, LOOP],
      [0.15, 0, 0, 0],
      [0.2, 1, 0, SUSTAIN],
      [0.3, 0, 0, 0],
    ];
    expectLevels(
      run(points, (t) => t < 0.625),
      [
        [0.225, 0.5],
        [0.45, 0],
        [0.5, 1],
        [0.675, 0.25],
        [0.8, 0],
      ],
    );
  });

  test('unwired, loops for ever and keeps time', () => {
    const points = [0, 0, 0, LOOP, 0.0123, 1, 0, 0, 0.0246, 0, 0, 0];
    const samples = play('envelope', {}, { options: { points }, settling: 9 });
    expect(
      largestDifference(
        samples,
        samples.map((_, n) => 1 - Math.abs(((9 + n / RATE) % 0.0246) / 0.0123 - 1)),
      ),
    ).toBeLessThan(1e-3);
  });

  test.each([
    [[0, 0, 0, 0, 1, 1, 0, 0, 2], 'Each point needs'],
    [[0, 0, 0, 0, 2, 1, 0, 0, 1, 0, 0, 0], 'never go back'],
    [[0, 0, 0, 0, 1, 1, 0, LOOP], 'The loop must start before'],
  ])('refuses %j', (points, message) => {
    expect(checkPatch(patchOf({ it: { type: 'envelope', options: { points } } }))[0].message).toContain(message);
  });
});

describe('the quantizer', () => {
  const pitches = Array.from({ length: 700 }, (_, n) => -5.03 + n * 0.19);

  test.each([
    [{}, 0, [0, 2, 4, 5, 7, 9, 11]],
    [{ scale: 'minor-pentatonic' }, 9, [9, 0, 2, 4, 7]],
    [{ scale: 'custom', notes: [15, -1] }, 1, [4, 0]],
  ])('%j on root %d gives the nearest of its notes', (options, root, classes) => {
    const allowed = Array.from({ length: 160 }, (_, n) => n - 24).filter((key) => classes.includes((key + 24) % 12));
    const nearest = pitches.map((pitch) =>
      allowed.reduce((a, b) => (Math.abs(b - pitch) < Math.abs(a - pitch) + 1e-6 ? b : a)),
    );
    expect([...drive({ type: 'quantizer', options, set: { root } }, { in: pitches })].map((key) => key + 0)).toEqual(
      nearest,
    );
  });

  test('corrects a frequency, and fires at each change', () => {
    const [node, input] = [{ type: 'quantizer', options: { unit: 'Hz' } }, { in: [430, 450, 480, 500] }];
    drive(node, input, 'frequency').forEach((each, n) => expect(each).toBeCloseTo(hertz([69, 69, 71, 71][n]), 2));
    expect([...drive(node, input, 'trigger')]).toEqual([1, 0, 1, 0]);
  });
});

describe('the arpeggiator', () => {
  function arpeggio(order, octaves = 1) {
    const nodes = {
      beat: { type: 'clock', set: { tempo: 300, division: 4 } },
      it: { type: 'arpeggiator', options: { order }, set: { octaves } },
      sung: { type: 'ringmod' },
    };
    const take = new Take(
      patchOf(nodes, 'beat.gate>it.clock it.held>beat.reset it.frequency>sung.a it.gate>sung.b sung.out>out.left'),
    );
    take.play(0.033);
    /** The key in each of the next steps, or 0 for a rest. Its second half is always silent. */
    const steps = (count, level = 1) =>
      Array.from({ length: count }, () => {
        const samples = take.play(0.05);
        expect(samples[1800]).toBe(0);
        return samples[600] && Math.round(100 * (69 + 12 * Math.log2(samples[600] / level / 440))) / 100;
      });
    return { take, steps };
  }

  test.each([
    ['up', 2, [60, 64, 67, 72, 76, 79, 60]],
    ['down', 2, [79, 76, 72, 67, 64, 60, 79]],
    ['up-down', 1, [60, 64, 67, 64, 60, 64, 67]],
    ['as-played', 1, [64, 67, 60, 64, 67, 60, 64]],
  ])('plays %s over %d octaves, from the moment that the keys go down', (order, octaves, expected) => {
    const { take, steps } = arpeggio(order, octaves);
    take.midi(on(64), on(67), on(60));
    expect(steps(7)).toEqual(expected);
  });

  test('follows the keys as they change, whatever the channel’s volume, and starts afresh after a rest', () => {
    const { take, steps } = arpeggio('as-played');
    take.midi(control(7, 50), on(70), on(50));
    expect(steps(2, 0.25)).toEqual([70, 50]);
    take.midi(off(70), on(60));
    expect(steps(3, 0.25)).toEqual([50, 60, 50]);
    take.midi(off(50), off(60));
    expect(steps(1)).toEqual([0]);
    take.midi(on(40), on(41));
    expect(steps(2, 0.25)).toEqual([40, 41]);
  });

  test('at random, plays each of the held keys and no other', () => {
    const { take, steps } = arpeggio('random');
    take.midi(on(64), on(67), on(60));
    expect(new Set(steps(30))).toEqual(new Set([60, 64, 67]));
  });
});
