import { expect, test } from 'vitest';
import { applyChanges, changesBetween } from '../../../editor/sound/patch-changes.ts';
import { graphJson, patchOf } from '../../support/patches.ts';

const nodes = { it: { type: 'formula', options: { expression: 'long + text' } } };
const before = patchOf(nodes, '', { subpatches: { box: graphJson(nodes) } });

function withNode(change) {
  const changed = (graph) => ({
    ...graph,
    nodes: new Map(graph.nodes).set('it', { ...graph.nodes.get('it'), ...change }),
  });
  return { ...changed(before), subpatches: new Map([['box', changed(before.subpatches.get('box'))]]) };
}

test('turning a knob sends no options, which may hold a sound, and changing them does', () => {
  const [turned, retyped] = [{ set: new Map([['long', 2]]) }, { options: new Map([['expression', 'x']]) }].map(
    withNode,
  );
  for (const after of [turned, retyped])
    expect(applyChanges(before, structuredClone(changesBetween(before, after)))).toEqual(after);
  expect(
    JSON.stringify(changesBetween(before, turned), (_, value) => (value instanceof Map ? [...value] : value)),
  ).not.toContain('text');
});
