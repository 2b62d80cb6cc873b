import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { interpret } from '../../../engine/signal/interpret.ts';
import { buildPatch } from '../../../patches/build/build.ts';
import { checkPatch } from '../../../patches/build/check.ts';
import { listTypes } from '../../../patches/catalog/catalog.ts';
import { defaultPorts } from '../../../patches/catalog/ports.ts';
import { forkTechnique } from '../../../patches/edit/definitions.ts';
import { copyNodes, duplicate, paste } from '../../../patches/edit/fragments.ts';
import { group } from '../../../patches/edit/group.ts';
import { ungroup } from '../../../patches/edit/ungroup.ts';
import { type Patch } from '../../../patches/format/patch.ts';
import { readInstrument } from '../../../patches/library/instruments.ts';
import { largestDifference, peak } from '../../support/measure.ts';
import { graphJson, oracle, patchOf } from '../../support/patches.ts';
import { cablesOf, chain, edited, withAmp } from './support.ts';

/** With knobs compiled in, as a technique's are, so that both patches round their settings alike. */
const soundOf = (patch: Patch) =>
  interpret(buildPatch(patch, { isLive: () => false }).circuit, 400).get('left') as Float64Array;

/** Only the order of sums may differ, so the float64 interpreter must agree to rounding. */
function expectSameSound(a: Patch, b: Patch) {
  const sound = soundOf(a);
  expect(peak(sound)).toBeGreaterThan(1e-6);
  expect(largestDifference(sound, soundOf(b))).toBeLessThan(1e-9);
}

describe('grouping', () => {
  test('each signal that crosses the edge gets one port, named after its place inside', () => {
    const patch = patchOf(
      { osc: { type: 'oscillator' }, ring: { type: 'ringmod' } },
      'osc.sin>ring.a osc.sin>ring.b ring.out>out.left ring.out>out.right',
    );
    const grouped = edited(patch, (graph, draft) => group(graph, draft, new Set(['ring'])));
    expect(cablesOf(grouped)).toEqual(['osc.sin>subpatch.a', 'subpatch.out>out.left', 'subpatch.out>out.right']);
    expect(cablesOf(grouped.subpatches.get('subpatch'))).toEqual(['a.out>ring.a', 'a.out>ring.b', 'ring.out>out.in']);
  });

  test('a port takes the unit and range of the knob that it feeds', () => {
    const patch = patchOf({ pitch: { type: 'value' }, osc: { type: 'oscillator' } }, 'pitch.out>osc.frequency');
    const grouped = edited(patch, (graph, draft) => group(graph, draft, new Set(['osc'])));
    expect(defaultPorts(grouped, 'subpatch')?.inlets.get('frequency')).toEqual(
      defaultPorts(patch, 'oscillator')?.inlets.get('frequency'),
    );
  });

  test('a subpatch keeps its ports when all of its nodes are grouped', () => {
    const grouped = edited(withAmp(), (graph, draft) => group(graph, draft, new Set(graph.nodes.keys())), ['first']);
    expect([...(grouped.subpatches.get('amp')?.nodes.keys() ?? [])]).toEqual(['in', 'by', 'out', 'subpatch']);
    expectSameSound(withAmp(), grouped);
  });

  test.each(['paf-formant-by-hand', 'spsb-stack-by-hand'])('any part of %s groups and ungroups unheard', (name) => {
    const patch = readInstrument(name) as Patch;
    const property = fc.property(fc.subarray([...patch.nodes.keys()], { minLength: 1 }), (ids) => {
      const grouped = edited(patch, (graph, draft) => group(graph, draft, new Set(ids)));
      expectSameSound(patch, grouped);
      const ungrouped = edited(grouped, (graph, draft) => ungroup(graph, draft, 'subpatch'));
      expect(cablesOf(ungrouped)).toEqual(cablesOf(patch));
      expect(ungrouped.subpatches.size).toBe(0);
    });
    fc.assert(property, { seed: 4, numRuns: 25 });
  });
});

describe('ungrouping', () => {
  test.each(['first', 'second'])('the knob of %s, set or default, becomes a value node', (id) => {
    const patch = edited(withAmp(), (graph, draft) => ungroup(graph, draft, id));
    expect(patch.nodes.get('by')?.type).toBe('value');
    expectSameSound(withAmp(), patch);
  });

  test('a muted subpatch is refused, since its parts would sound', () => {
    const muted = edited(withAmp(), (graph) => Object.assign(graph.nodes.get('first') ?? {}, { mute: true }));
    expect(() => edited(muted, (graph, draft) => ungroup(graph, draft, 'first'))).toThrow('mute');
  });

  const techniques = listTypes().filter(({ kind }) => kind === 'technique');
  test.each(techniques.map(({ type }) => type))('%s ungroups into a patch without problems', (type) => {
    const outlet = defaultPorts(chain(), type)?.outlets[0];
    const patch = patchOf({ it: { type, options: { oversample: 1 } } }, `it.${outlet}>out.left`);
    expect(checkPatch(edited(patch, (graph, draft) => ungroup(graph, draft, 'it')))).toEqual([]);
  });

  test.each(['paf', 'modfm-formant', 'vowel'])('%s sounds the same ungrouped', (type) => {
    const patch = patchOf({ it: { type, set: { frequency: 150 } } }, 'it.out>out.left');
    expectSameSound(
      patch,
      edited(patch, (graph, draft) => ungroup(graph, draft, 'it')),
    );
  });
});

describe('forking', () => {
  const fork = (patch: Patch) => edited(patch, (graph, draft) => forkTechnique(graph, draft, 'it'));

  test('only the node concerned gets the copy', () => {
    const patch = patchOf({ it: { type: 'paf' }, other: { type: 'paf' } }, 'it.out>out.left');
    expect([...fork(patch).nodes.values()].map(({ type }) => type)).toEqual(['my-paf', 'paf', 'output']);
    expectSameSound(patch, fork(patch));
  });

  test('a subpatch of the user’s named like a built-in part does not get into the copy', () => {
    const patch = patchOf({ it: { type: 'paf' }, mine: { type: 'phasor' } }, 'it.out>out.left', {
      subpatches: { phasor: graphJson({}) },
    });
    expect(fork(patch).nodes.get('mine')?.type).toBe('my-phasor');
    expectSameSound(patch, fork(patch));
  });
});

describe('copying', () => {
  const copyAll = (patch: Patch) => copyNodes(patch, patch, new Set(patch.nodes.keys()));
  const pasted = (into: Patch, fragment: Patch, trail: string[] = []) =>
    edited(into, (graph, draft) => paste(graph, draft, fragment, [0, 0]), trail);

  test('a patch pasted into itself shares its subpatches, and is twice as loud', () => {
    const twice = pasted(withAmp(), copyAll(withAmp()));
    expect([...twice.subpatches.keys()]).toEqual(['amp']);
    expect(oracle(twice, 100)).toEqual(oracle(withAmp(), 100).map((x) => 2 * x));
  });

  test('a different subpatch of the same name comes in under another', () => {
    const both = pasted(withAmp({ mute: true }), copyAll(withAmp()));
    expect([...both.subpatches.keys()]).toEqual(['amp', 'amp2']);
    expectSameSound(withAmp(), both);
  });

  test('a subpatch cannot be pasted into itself', () => {
    expect(() => pasted(withAmp(), copyAll(withAmp()), ['first'])).toThrow('cannot contain itself');
  });

  test('a duplicate is fed as its original is, and feeds nothing', () => {
    const patch = edited(chain(), (graph, draft) => duplicate(graph, draft, new Set(['shape', 'level']), [0, 100]));
    expect(cablesOf(patch)).toEqual([...(cablesOf(chain()) ?? []), 'osc.sin>shape2.in', 'shape2.out>level2.in'].sort());
    expect(patch.nodes.get('shape2')?.set.get('drive')).toBe(3);
  });
});
