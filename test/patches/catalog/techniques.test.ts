import { describe, expect, test } from 'vitest';
import { compilePatch } from '../../../patches/build/build.ts';
import { checkPatch } from '../../../patches/build/check.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { BUILT_IN, findType, listTypes } from '../../../patches/catalog/catalog.ts';
import { defaultPorts } from '../../../patches/catalog/ports.ts';
import { emptyPatch } from '../../../patches/format/patch.ts';
import { readInstrument } from '../../../patches/library/instruments.ts';
import { peak, rms } from '../../support/measure.ts';
import { patchOf } from '../../support/patches.ts';

const TECHNIQUES = listTypes().filter(({ kind }) => kind === 'technique');

/** Every type in a graph, however deeply nested. */
function typesIn(graph, scope = BUILT_IN) {
  return [...graph.nodes.values()].flatMap(({ type }) => {
    const inner = findType(scope, type).graph;
    return [type, ...(inner ? typesIn(inner, scope) : [])];
  });
}

/** The technique's own nodes and cables at the top level, with what reached its outlets sent to an output. */
function wiredFlat({ graph }, outlets) {
  const { nodes } = patchOf({ speaker: { type: 'output' } });
  const cables = outlets.flatMap((outlet) => [
    ...graph.cables
      .filter(({ to }) => to.node === outlet)
      .map(({ from }) => ({ from, to: { node: 'speaker', port: 'left' } })),
  ]);
  return {
    ...emptyPatch(),
    nodes: new Map([...graph.nodes, ['speaker', nodes.get('speaker')]]),
    cables: [...graph.cables, ...cables],
  };
}

describe.each(TECHNIQUES.map((technique) => [technique.type, technique]))('%s', (type, technique) => {
  test('is a described, laid-out patch with no problems', () => {
    expect(checkPatch({ ...emptyPatch(), ...technique.graph })).toEqual([]);
    expect(technique.summary).not.toBe('');
    expect(technique.family).not.toBe('structure');
    for (const [id, node] of technique.graph.nodes) expect(node.at, id).toBeDefined();
  });

  test('compiles to as many operations as its contents wired flat', () => {
    const { outlets } = defaultPorts(BUILT_IN, type);
    const asNode = patchOf({ it: { type } }, outlets.map((outlet) => `it.${outlet}>out.left`).join(' '));
    const flat = compilePatch(wiredFlat(technique, outlets), { isLive: (knob) => knob.endsWith('.default') });
    expect(compilePatch(asNode).program.operations).toEqual(flat.program.operations);
  });

  test('is used by its example', () => {
    const example = readInstrument(technique.example);
    expect(typesIn(example, example)).toContain(type);
  });
});

const PAPER_FAMILIES = ['sidebands', 'formants', 'summation', 'analog'];
const examples = TECHNIQUES.filter(({ family }) => PAPER_FAMILIES.includes(family)).map(({ example }) => example);

test.each([...new Set([...examples, 'spsb-frequency-stack'])])('%s sounds at a sensible level', (name) => {
  const patch = readInstrument(name);
  const notes = typesIn(patch, patch).includes('note') ? [57] : [];
  const { left, right, fault } = renderPatch(patch, { seconds: 1.5, notes });
  expect(fault).toBeUndefined();
  expect(Math.max(peak(left), peak(right))).toBeLessThan(1);
  expect(Math.min(rms(left), rms(right))).toBeGreaterThan(0.02);
});
