import { describe, expect, test } from 'vitest';
import { checkPatch } from '../../../patches/build/check.ts';
import { defaultPorts } from '../../../patches/catalog/ports.ts';
import { connect, insertOnCable } from '../../../patches/edit/cables.ts';
import { addNode, removeNodes, renameNode, setKnob, setOption, toggleSwitch } from '../../../patches/edit/nodes.ts';
import { graphJson, patchOf } from '../../support/patches.ts';
import { cableOf, cablesOf, chain, edited, withAmp } from './support.ts';

describe('cables', () => {
  test('a cable that is there already is not added again', () => {
    const patch = chain();
    expect(edited(patch, (graph) => connect(graph, cableOf('osc.sin>shape.in')))).toBe(patch);
  });

  test('a node inserted in a cable takes it at its signal inlet', () => {
    const patch = edited(chain(), (graph, draft) => {
      insertOnCable(graph, chain(), addNode(graph, draft, 'dcblocker', [0, 0]), cableOf('level.out>out.left'));
    });
    expect(cablesOf(patch)).toEqual([
      'dcblocker.out>out.left',
      'level.out>dcblocker.in',
      'osc.sin>shape.in',
      'shape.out>level.in',
    ]);
  });

  test('deleting a node takes its cables', () => {
    const patch = edited(chain(), (graph, draft) => removeNodes(graph, draft, ['shape']));
    expect(cablesOf(patch)).toEqual(['level.out>out.left']);
  });

  test.each([[['shape', 'level']], [['level', 'shape']]])('healing bridges the whole run %j', (ids) => {
    const patch = edited(chain(), (graph, draft) => removeNodes(graph, draft, ids, true));
    expect(cablesOf(patch)).toEqual(['osc.sin>out.left']);
  });

  test('healing passes on the signal and not the modulation', () => {
    const modulated = edited(chain(), (graph) => connect(graph, cableOf('osc.cos>level.gain')));
    const patch = edited(modulated, (graph, draft) => removeNodes(graph, draft, ['level'], true));
    expect(cablesOf(patch)).toEqual(['osc.sin>shape.in', 'shape.out>out.left']);
  });
});

describe('settings', () => {
  const formula = patchOf(
    { osc: { type: 'oscillator' }, f: { type: 'formula', options: { expression: 'x * y + z' }, set: { z: 2 } } },
    'osc.sin>f.x osc.cos>f.y f.out>out.left',
  );

  test('names that leave a formula take their cables and knobs along', () => {
    const patch = edited(formula, (graph) => setOption(graph, formula, 'f', 'expression', 'x / 2'));
    expect(cablesOf(patch)).toEqual(['f.out>out.left', 'osc.sin>f.x']);
    expect(checkPatch(patch)).toEqual([]);
  });

  test('a formula with a mistake in it loses nothing', () => {
    const patch = edited(formula, (graph) => setOption(graph, formula, 'f', 'expression', 'x * (y'));
    expect(patch.cables).toBe(formula.cables);
    expect(patch.nodes.get('f')?.set.get('z')).toBe(2);
  });

  test('a knob refuses what a file could not hold', () => {
    expect(() => edited(chain(), (graph) => setKnob(graph, 'level', 'gain', NaN))).toThrow('finite');
  });

  test('a mixed selection is muted first, and unmuted next', () => {
    const both = (graph) => toggleSwitch(graph, ['osc', 'level'], 'mute');
    const muted = edited(
      edited(chain(), (graph) => toggleSwitch(graph, ['osc'], 'mute')),
      both,
    );
    expect([...muted.nodes].filter(([, { mute }]) => mute).map(([id]) => id)).toEqual(['osc', 'level']);
    expect(edited(muted, both)).toEqual(chain());
  });
});

describe('ports of a subpatch', () => {
  test('a renamed port keeps its place, and its cables and knobs at every use', () => {
    const patch = [
      ['in', '__proto__'],
      ['by', 'amount'],
      ['out', 'louder'],
    ].reduce(
      (each, [id, name]) => edited(each, (graph, draft) => renameNode(graph, draft, id, name), ['first']),
      withAmp(),
    );
    expect([...(defaultPorts(patch, 'amp')?.inlets.keys() ?? [])]).toEqual(['__proto__', 'amount']);
    expect(cablesOf(patch)).toEqual([
      'first.louder>second.__proto__',
      'osc.sin>first.__proto__',
      'second.louder>out.left',
    ]);
    expect(patch.nodes.get('first')?.set).toEqual(new Map([['amount', 0.5]]));
    expect(checkPatch(patch)).toEqual([]);
  });

  test.each(['', 'a.b', 'gain'])('the name %j is refused', (name) => {
    expect(() => edited(withAmp(), (graph, draft) => renameNode(graph, draft, 'in', name), ['first'])).toThrow(/name/);
  });

  test('a deleted port leaves no cable or knob behind outside', () => {
    const patch = edited(withAmp(), (graph, draft) => removeNodes(graph, draft, ['in', 'by']), ['first']);
    expect(cablesOf(patch)).toEqual(['second.out>out.left']);
    expect(checkPatch(patch)).toEqual([]);
  });
});

describe('definitions', () => {
  const nested = patchOf({ a: { type: 'outer' } }, '', {
    subpatches: { outer: graphJson({ b: { type: 'inner' } }), inner: graphJson({}), spare: graphJson({}) },
  });

  test.each(['inner', 'outer'])('%s cannot be added inside inner', (type) => {
    expect(() => edited(nested, (graph, draft) => addNode(graph, draft, type, [0, 0]), ['a', 'b'])).toThrow(
      'cannot contain itself',
    );
  });

  test('a subpatch goes with its last use, and one that never had a use stays', () => {
    const remove = (patch, id) => edited(patch, (graph, draft) => removeNodes(graph, draft, [id]));
    expect([...remove(nested, 'a').subpatches.keys()]).toEqual(['spare']);
    expect([...remove(withAmp(), 'first').subpatches.keys()]).toEqual(['amp']);
  });
});

test('a newly added delay interpolates precisely', () => {
  const patch = edited(patchOf({}), (draft) => addNode(draft, draft, 'delay', [0, 0]));
  expect(patch.nodes.get('delay').options).toEqual(new Map([['interpolation', 'precise']]));
});
