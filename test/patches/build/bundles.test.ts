import fc from 'fast-check';
import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { buildPatch, compilePatch } from '../../../patches/build/build.ts';
import { membersProbed, sizesOf } from '../../../patches/build/bundles.ts';
import { knobValue, needsRecompile } from '../../../patches/build/changes.ts';
import { checkPatch } from '../../../patches/build/check.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { interpret } from '../../../engine/signal/interpret.ts';
import { group } from '../../../patches/edit/group.ts';
import { ungroup } from '../../../patches/edit/ungroup.ts';
import { readPatch } from '../../../patches/files/read.ts';
import { writePatch } from '../../../patches/files/write.ts';
import { amplitudeAt, largestDifference, peak, rms, strongestOther } from '../../support/measure.ts';
import { graphJson, patchOf } from '../../support/patches.ts';
import { sweep } from '../../support/sweep.ts';

const RATE = 48000;
const play = (patch, more = {}) => renderPatch(patch, { seconds: 0.25, ...more });
const list = (value) => ({ type: 'value', set: { value } });
const errorsOf = (patch) =>
  checkPatch(patch).map(({ subpatch, node, message }) => [subpatch, node, message].join(' ').trim());

/** The first sample of each of the first members at a node's outlet. */
function members(patch, path, count, port = 'out') {
  const probes = Array.from({ length: count }, (_, member) => ({ path, side: 'outlet' as const, port, member }));
  const results = interpret(buildPatch(patch, { probes }).circuit, 1, { voices: [{ newest: 1 }] });
  return probes.map((_, index) => +results.get(`probe ${index}`)[0].toFixed(9));
}

test('a list runs a node once for each member, a single signal goes to all, and the output adds them', () => {
  const patch = patchOf(
    {
      tone: { type: 'oscillator', set: { frequency: [500, 1000, 1500] } },
      each: { type: 'gain', set: { gain: [1, 0.5, 0.25] } },
      all: { type: 'gain', set: { gain: 0.5 } },
    },
    'tone.sin>each.in each.out>all.in all.out>out.left',
  );
  const { left, right } = play(patch);
  [0.5, 0.25, 0.125].forEach((level, n) => expect(amplitudeAt(left, 500 * (n + 1), RATE)).toBeCloseTo(level, 5));
  expect(strongestOther(left, [500, 1000, 1500], RATE).amplitude).toBeLessThan(1e-5);
  expect(right).toEqual(left);
  expect(readPatch(writePatch(patch))).toEqual(patch);
});

test.each([
  [{ type: 'series', options: { count: 5 }, set: { from: 10, to: -10 } }, [10, 5, 0, -5, -10, 0]],
  [{ type: 'series', options: { count: 1 }, set: { from: 3, to: 9 } }, [3, 0]],
  [{ type: 'series', options: { count: 4, spacing: 'geometric' }, set: { from: 2, to: 54 } }, [2, 6, 18, 54]],
  [{ type: 'series', options: { count: 2 }, set: { from: [1, 2], to: 9 } }, [1, 9, 2, 9]],
  [{ type: 'pack', options: { inlets: 3 }, set: { in1: 7, in2: [8, 9] } }, [7, 8, 9, 0]],
  [{ type: 'sum', set: { in: [1, 2, 4] } }, [7, 0]],
  [{ type: 'pick', options: { member: 2 }, set: { in: [1, 2, 4] } }, [2, 0]],
  [{ type: 'sum', bypass: true, set: { in: [1, 2] } }, [1, 2]],
])('%j gives %j', (it, expected) => expect(members(patchOf({ it }), 'it', expected.length)).toEqual(expected));

test('a unison lies evenly in pitch, and a spread keeps each member’s power', () => {
  const nodes = {
    it: { type: 'detune', options: { count: 3 }, set: { frequency: 1000, detune: 12 } },
    tone: { type: 'oscillator' },
    wide: { type: 'spread' },
  };
  const { left, right } = play(
    patchOf(nodes, 'it.frequency>tone.frequency tone.sin>wide.in wide.left>out.left wide.right>out.right'),
  );
  [1, Math.SQRT1_2, 0].forEach((gain, n) => {
    expect(amplitudeAt(left, 500 * 2 ** n, RATE)).toBeCloseTo(gain * Math.sqrt(2 / 3), 5);
    expect(amplitudeAt(right, 2000 / 2 ** n, RATE)).toBeCloseTo(gain * Math.sqrt(2 / 3), 5);
  });
});

test('seven saws in four nodes have the samples and the operations of seven that are wired', () => {
  const frequencies = [217, 218, 219, 220, 221, 222, 223];
  const bundled = patchOf(
    {
      pitch: { type: 'series', options: { count: 7 }, set: { from: 217, to: 223 } },
      saw: { type: 'dpw-saw' },
      all: { type: 'sum' },
    },
    'pitch.out>saw.frequency saw.out>all.in all.out>out.left',
  );
  const wired = patchOf(
    Object.fromEntries(frequencies.map((frequency) => [frequency, { type: 'dpw-saw', set: { frequency } }])),
    frequencies.map((id) => `${id}.out>out.left`).join(' '),
  );
  expect(largestDifference(play(bundled).left, play(wired).left)).toBe(0);
  expect(compilePatch(bundled).program.operations.perSample).toEqual(compilePatch(wired).program.operations.perSample);
});

test('each member has noise of its own, inside a subpatch too', () => {
  const hiss = graphJson(
    { in: { type: 'inlet' }, noise: { type: 'noise' }, out: { type: 'outlet' } },
    'noise.out>out.in',
  );
  for (const it of [
    { type: 'noise', set: { seed: [0, 0, 0, 0] } },
    { type: 'hiss', set: { in: [0, 0, 0, 0] } },
  ]) {
    const { left } = play(patchOf({ it }, 'it.out>out.left', { subpatches: { hiss } }));
    expect(rms(left)).toBeCloseTo(Math.sqrt(4 / 3), 1);
  }
});

test('every voice has every member', () => {
  const patch = patchOf(
    { note: { type: 'note' }, ratio: { type: 'gain', set: { gain: [1, 3] } }, tone: { type: 'oscillator' } },
    'note.frequency>ratio.in ratio.out>tone.frequency tone.sin>out.left',
  );
  const { left } = play(patch, { notes: [69, 81], seconds: 0.4 });
  for (const frequency of [440, 880, 1320, 2640])
    expect(amplitudeAt(left.subarray(4800, 14400), frequency, RATE)).toBeCloseTo(1, 3);
});

test('each member of a loop has its own delay', () => {
  const patch = patchOf(
    { it: { type: 'formula', options: { expression: '1 + k*x' }, set: { k: [0.5, -0.5] } } },
    'it.out>it.x it.out>out.left',
  );
  expect([...play(patch).left.subarray(0, 4)]).toEqual([1 + 1, 1.5 + 0.5, 1.75 + 0.75, 1.875 + 0.625]);
  expect(buildPatch(patch).delayedCables.size).toBe(1);
});

describe('subpatches', () => {
  const fan = (bundle) =>
    graphJson(
      {
        in: { type: 'inlet', options: { bundle } },
        times: { type: 'gain', set: { gain: [1, 10] } },
        out: { type: 'outlet' },
      },
      'in.out>times.in times.out>out.in',
    );
  const using = (bundle, options = {}) =>
    patchOf({ it: { type: 'fan', options, set: { in: [2, 3] } } }, '', { subpatches: { fan: fan(bundle) } });

  test.each([1, 2])(
    'run for each member and join their bundles, or take one whole, at %i times the rate',
    (oversample) => {
      expect(members(using('each', { oversample }), 'it', 4)).toEqual([2, 20, 3, 30]);
      expect(members(using('each', { oversample }), 'it.times', 4)).toEqual([2, 20, 3, 30]);
      expect(members(using('whole', { oversample }), 'it', 3)).toEqual([2, 30, 0]);
    },
  );

  test('grouping and ungrouping keep the sound, or refuse', () => {
    const patch = patchOf(
      {
        tone: { type: 'oscillator', set: { frequency: [300, 500] } },
        all: { type: 'sum' },
        shape: { type: 'waveshaper' },
      },
      'tone.sin>all.in all.out>shape.in shape.out>out.left',
    );
    const grouped = produce(patch, (draft) => void group(draft, draft, new Set(['all', 'shape'])));
    const again = produce(grouped, (draft) => void ungroup(draft, draft, 'subpatch'));
    expect(peak(play(patch).left)).toBeGreaterThan(0.5);
    for (const each of [grouped, again]) expect(play(each).left).toEqual(play(patch).left);
    expect(() => produce(using('each'), (draft) => void ungroup(draft, draft, 'it'))).toThrow('would sound different');
  });

  test('that multiply their members at every level are refused', () => {
    const many = new Array(200).fill(0);
    const level = (n) =>
      graphJson({ in: { type: 'inlet' }, ...(n < 9 && { it: { type: `level${n + 1}`, set: { in: many } } }) });
    const subpatches = Object.fromEntries(Array.from({ length: 10 }, (_, n) => [`level${n}`, level(n)]));
    expect(() => buildPatch(patchOf({ it: { type: 'level0' } }, '', { subpatches }))).toThrow('which is the limit');
  });
});

test('what cannot be is an error that names the node', () => {
  const [two, three] = [list([1, 2]), list([1, 2, 3])];
  expect(errorsOf(patchOf({ two, it: { type: 'gain', set: { gain: [1, 2, 3] } } }, 'two.out>it.in'))).toEqual([
    'it It has a bundle of 2 at "in" and one of 3 at "gain". They must be of one size.',
  ]);
  expect(errorsOf(patchOf({ two, three, it: { type: 'sum' } }, 'two.out>it.in three.out>it.in'))).toEqual([
    expect.stringMatching(/^it Bundles of 2 and of 3/),
  ]);
  expect(errorsOf(patchOf({ two, three }, 'two.out>out.left three.out>out.left'))).toEqual([]);
  expect(errorsOf(patchOf({ two, it: { type: 'pick', options: { member: 3 } } }, 'two.out>it.in'))).toEqual([
    'it It picks member 3 of a bundle of 2.',
  ]);
  expect(errorsOf(patchOf({ it: { type: 'pack' } }, 'it.out>it.in1'))).toEqual([
    expect.stringMatching(/^it .*more than 256 members/),
  ]);
  for (const value of [[], [1, 'x'], [[1]], new Array(257).fill(0)])
    expect(() => patchOf({ it: list(value) })).toThrow('1 to 256 numbers');
});

test('a member turns like a knob, and only a new length compiles again', () => {
  const [before, turned, longer] = [
    [1, 2],
    [1, 5],
    [1, 2, 3],
  ].map((value) => patchOf({ it: list(value) }, 'it.out>out.left'));
  expect([...compilePatch(before).program.controls.keys()].map((name) => knobValue(turned, name)).sort()).toEqual([
    1, 5,
  ]);
  expect([needsRecompile(before, turned), needsRecompile(before, longer)]).toEqual([false, true]);
});

test('any wiring of bundles, with loops, bypasses and subpatches, either plays or is refused with a reason', () => {
  const inner = (bundle) =>
    graphJson(
      {
        in: { type: 'inlet', options: { bundle }, set: { default: [1, 2] } },
        half: { type: 'gain', set: { gain: 0.1 } },
        out: { type: 'outlet' },
      },
      'in.out>half.in half.out>out.in',
    );
  const subpatches = { each: inner('each'), whole: inner('whole') };
  const INLETS = { tanh: 'in', sum: 'in', pick: 'in', pack: 'in1', series: 'from', each: 'in', whole: 'in' };
  const node = fc.record({
    kind: fc.constantFrom(...Object.keys(INLETS)),
    value: fc.constantFrom(undefined, 0.5, [0.1], [0.1, 0.2], [1, 2, 3, 4]),
    state: fc.constantFrom({}, {}, {}, { bypass: true }, { mute: true }),
    from: fc.array(fc.nat(4), { maxLength: 2 }),
  });
  let played = 0;
  for (const drawn of fc.sample(fc.array(node, { minLength: 5, maxLength: 5 }), {
    seed: 1,
    numRuns: sweep(1500, 100),
  })) {
    const nodes = drawn.map(({ kind, value, state }) => ({
      type: kind === 'tanh' ? 'waveshaper' : kind,
      set: { [INLETS[kind]]: value },
      ...state,
    }));
    const cables = drawn.flatMap(({ kind, from }, id) =>
      [...new Set(from)].map((source) => `${source}.out>${id}.${INLETS[kind]}`),
    );
    const patch = patchOf({ ...nodes }, `${cables.join(' ')} 4.out>out.left`, { subpatches });
    if (checkPatch(patch).length > 0) continue;
    const probe = { path: '4', side: 'outlet', port: 'out' } as const;
    const count = membersProbed(sizesOf(patch, patch), probe);
    const probes = Array.from({ length: count }, (_, member) => ({ ...probe, member }));
    const [left, , ...each] = [...interpret(buildPatch(patch, { probes }).circuit, 3).values()].map(
      (samples) => samples[2],
    );
    expect(
      each.reduce((sum, x) => sum + x),
      JSON.stringify(drawn),
    ).toBeCloseTo(left, 6);
    played++;
  }
  expect(played).toBeGreaterThan(30);
});
