import { expect, test } from 'vitest';
import { sceneCables } from '../../../editor/canvas/scene.ts';
import { openPatch } from '../../../editor/state/document.ts';
import { editLevel, setKnob } from '../../../editor/state/edits.ts';
import { patchOf } from '../../support/patches.ts';

test('cables are routed again when a node comes in their way, and not when a knob turns', () => {
  const nodes = {
    first: { type: 'gain', at: [0, 0] },
    other: { type: 'gain', at: [300, 400] },
    last: { type: 'gain', at: [600, 0] },
  };
  openPatch(patchOf(nodes, 'first.out>last.in'));
  const before = sceneCables.value;
  setKnob('other', 'gain', 0.5);
  expect(sceneCables.value).toBe(before);

  editLevel('Move', (graph) => void (graph.nodes.get('other').at = [300, 0]));
  const [[straight], [round]] = [before.values(), sceneCables.value.values()];
  expect([round.from, round.to]).toEqual([straight.from, straight.to]);
  expect(round.route.path).not.toBe(straight.route.path);
});
