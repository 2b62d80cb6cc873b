import { expect, test } from 'vitest';
import { compilePatch } from '../../../patches/build/build.ts';
import { knobValue } from '../../../patches/build/changes.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { graphJson, patchOf } from '../../support/patches.ts';

const value = (value) => ({ type: 'value', set: { value } });
const firstFrame = (patch) => {
  const { left, right } = renderPatch(patch, { seconds: 0.001 });
  return [left[0], right[0]];
};

test('a cable replaces the knob, several cables add up, and right follows left', () => {
  expect(
    firstFrame(
      patchOf(
        { a: value(1), b: value(2), sum: { type: 'add', set: { a: 100, b: 4 } } },
        'a.out>sum.a b.out>sum.a sum.out>out.left',
      ),
    ),
  ).toEqual([7, 7]);
});

test('a knob’s range does not clip its value', () => {
  expect(firstFrame(patchOf({ a: value(-5000) }, 'a.out>out.right'))).toEqual([0, -5000]);
});

test('a bypassed node passes its input on, and a muted one gives silence', () => {
  const nodes = {
    a: value(3),
    skipped: { type: 'gain', set: { gain: 9 }, bypass: true },
    silent: { type: 'gain', mute: true },
  };
  expect(
    firstFrame(patchOf(nodes, 'a.out>skipped.in a.out>silent.in skipped.out>out.left silent.out>out.right')),
  ).toEqual([3, 0]);
});

const subpatches = {
  sum: graphJson(
    {
      x: { type: 'inlet', set: { default: 5 } },
      y: { type: 'inlet' },
      size: { type: 'option', options: { choices: 'none, one, two' } },
      times: { type: 'gain', set: { gain: 10 } },
      out: { type: 'outlet' },
    },
    'x.out>times.in x.out>y.default times.out>out.in y.out>out.in size.out>out.in',
  ),
};

test.each([
  ['its defaults, one following another', {}, 55],
  ['a value set outside', { set: { x: 2 } }, 22],
  ['a value in place of a fallback', { set: { y: 1 } }, 51],
  ['an option', { options: { size: 'two' } }, 57],
])('a subpatch takes %s', (_, settings, expected) => {
  expect(firstFrame(patchOf({ box: { type: 'sum', ...settings } }, 'box.out>out.left', { subpatches }))[0]).toBe(
    expected,
  );
});

test('knobs inside a subpatch are live, and every control can be read from the patch', () => {
  const patch = patchOf({ box: { type: 'sum' } }, 'box.out>out.left', { subpatches });
  const names = [...compilePatch(patch).program.controls.keys()];
  expect(Object.fromEntries(names.map((name) => [name, knobValue(patch, name)]))).toEqual({
    'box.x': 5,
    'sum.times.gain': 10,
  });
});

test('each use of a subpatch has its own state', () => {
  const counter = graphJson(
    { step: { type: 'inlet' }, total: { type: 'integrator', set: { leak: 0 } }, out: { type: 'outlet' } },
    'step.out>total.in total.out>out.in',
  );
  const nodes = { a: { type: 'counter', set: { step: 1 } }, b: { type: 'counter', set: { step: 3 } } };
  const { left, right } = renderPatch(patchOf(nodes, 'a.out>out.left b.out>out.right', { subpatches: { counter } }), {
    seconds: 0.001,
  });
  expect([left[9], right[9]]).toEqual([10, 30]);
});

const nested = (levels, copies, innermost = { type: 'gain' }) =>
  Object.fromEntries(
    Array.from({ length: levels }, (_, level) => {
      const node = level === levels - 1 ? innermost : { type: `level${level + 1}` };
      return [
        `level${level}`,
        graphJson(Object.fromEntries(Array.from({ length: copies }, (_, copy) => [`n${copy}`, node]))),
      ];
    }),
  );

test.each([
  ['cannot contain itself: level0 › level1 › level0', nested(2, 1, { type: 'level0' })],
  ['nest more than 32 deep', nested(5000, 1)],
  ['the limit is 20,000', nested(30, 10)],
  ['operations, which is the limit', nested(4, 10, { type: 'hilbert' })],
])('refuses subpatches: %s', (cause, subpatches) => {
  expect(() => compilePatch(patchOf({ top: { type: 'level0' } }, '', { subpatches }))).toThrow(cause);
});

test('refuses more delay memory than the limit', () => {
  const ids = Array.from({ length: 20 }, (_, index) => `block${index}`);
  const nodes = Object.fromEntries(ids.map((id) => [id, { type: 'dcblocker', options: { mode: 'linear-phase' } }]));
  const cables = ids.map((id) => `note.gate>${id}.in ${id}.out>out.left`).join(' ');
  expect(() => compilePatch(patchOf({ ...nodes, note: { type: 'note' } }, cables, { voices: 64 }))).toThrow(
    'the limit is 256 MB',
  );
});
