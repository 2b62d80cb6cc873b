import { describe, expect, test } from 'vitest';
import { resampleCurve, smoothCurve, strokeCurve } from '../../../../editor/ui/controls/curve.ts';
import { KnobDrag } from '../../../../editor/ui/controls/knob-drag.ts';
import { nudge, positionOf, valueAt } from '../../../../nodes/definition/taper.ts';
import { amount, bipolar, hertz } from '../../../../nodes/definition/inlets.ts';
import { listTypes, BUILT_IN } from '../../../../patches/catalog/catalog.ts';
import { defaultPorts } from '../../../../patches/catalog/ports.ts';

const at = (clientX: number, clientY = 0, shiftKey = false) => ({ clientX, clientY, shiftKey });

describe('tapers', () => {
  test('halfway is the arithmetic mean on a linear knob, and the geometric mean on a log one', () => {
    expect(valueAt(amount({ min: 2, max: 10 }), 0.5)).toBe(6);
    expect(valueAt(hertz({ min: 20, max: 2000 }), 0.5)).toBeCloseTo(200, 9);
  });

  test('a log knob reaches zero, and is symmetric through it', () => {
    const travel = amount({ min: -100, max: 100, taper: 'log' });
    expect(valueAt(travel, 0.5)).toBeCloseTo(0, 12);
    expect(valueAt(travel, 0.2)).toBeCloseTo(-valueAt(travel, 0.8), 9);
    expect(positionOf(travel, 100) - positionOf(travel, 50)).toBeCloseTo(
      positionOf(travel, 50) - positionOf(travel, 25),
      5,
    );
  });

  test('on every knob of every node, position and value are inverses, and an arrow key always moves it', () => {
    const inlets = listTypes().flatMap(({ type }) => [...defaultPorts(BUILT_IN, type).inlets.values()]);
    for (const inlet of inlets.filter(({ knob }) => knob)) {
      for (const position of [0, 0.1, 0.5, 0.93]) {
        const value = valueAt(inlet, position);
        expect(positionOf(inlet, value)).toBeCloseTo(position, 9);
        if (!inlet.step) expect(nudge(inlet, value, 0.001)).toBeGreaterThan(value);
      }
      expect(nudge(inlet, inlet.min, 0.01)).toBeGreaterThan(inlet.min);
      expect(nudge(inlet, inlet.max, 0.01)).toBe(inlet.max);
    }
  });

  test('a knob with no travel, or a backward one, gives finite values', () => {
    expect(new KnobDrag(amount({ min: 0, max: 0, taper: 'log' }), 0, at(0)).moveTo(at(50))).toBe(0);
    expect(nudge(amount({ min: 8, max: 0, step: 1 }), 4, 0.01)).toBe(3);
  });
});

describe('dragging', () => {
  test('240 pixels right or up is the whole travel, and Shift makes it ten times finer', () => {
    expect(new KnobDrag(bipolar(), 0, at(0)).moveTo(at(60))).toBe(0.5);
    expect(new KnobDrag(bipolar(), 0, at(0)).moveTo(at(0, 60))).toBe(-0.5);
    expect(new KnobDrag(bipolar(), 0, at(0)).moveTo(at(60, 0, true))).toBe(0.05);
  });

  test('a trembling click is no drag', () => {
    expect(new KnobDrag(amount(), 0.5, at(0)).moveTo(at(1, 1))).toBeUndefined();
  });

  test('it stops at the end, and turns back at once', () => {
    const drag = new KnobDrag(amount(), 0.5, at(0));
    expect([drag.moveTo(at(1000)), drag.moveTo(at(976))]).toEqual([1, 0.9]);
  });

  test('a typed value beyond the travel does not jump', () => {
    expect(new KnobDrag(amount(), 3, at(0)).moveTo(at(-24))).toBe(2.9);
  });

  test('small moves add up to a step', () => {
    const drag = new KnobDrag(amount({ max: 4, step: 1 }), 0, at(0));
    expect([10, 20, 40, 60].map((x) => drag.moveTo(at(x)))).toEqual([0, 0, 1, 1]);
  });
});

describe('drawn curves', () => {
  test('a fast stroke sets every point that it crosses, in either direction, and no other', () => {
    const flat = [0.1, 0.1, 0.1, 0.1, 0.1];
    expect(strokeCurve(flat, [-0.5, -1], [0.5, 1])).toEqual([0.1, -1, 0, 1, 0.1]);
    expect(strokeCurve(flat, [0.5, 1], [-0.5, -1])).toEqual([0.1, -1, 0, 1, 0.1]);
    expect(strokeCurve(flat, [9, 9], [9, 9])).toEqual([0.1, 0.1, 0.1, 0.1, 1]);
  });

  test('more points keep the shape, and smoothing leaves a straight line alone', () => {
    expect(resampleCurve([1, 0, 1], 5)).toEqual([1, 0.5, 0, 0.5, 1]);
    expect(smoothCurve([-1, -0.5, 0, 0.5, 1])).toEqual([-1, -0.5, 0, 0.5, 1]);
    expect(smoothCurve([0, 0, 1, 0, 0])).toEqual([0, 0.25, 0.5, 0.25, 0]);
  });
});
