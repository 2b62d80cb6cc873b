import { beforeAll, beforeEach, expect, test } from 'vitest';
import { announcement } from '../../../editor/state/announcement.ts';
import { loadLayout } from '../../../editor/state/auto-layout.ts';
import { history, openPatch, patch } from '../../../editor/state/document.ts';
import { editLevel, renameNode, setOption } from '../../../editor/state/edits.ts';
import { showLevel } from '../../../editor/state/selection.ts';
import { knobValue } from '../../../patches/build/changes.ts';
import { checkPatch } from '../../../patches/build/check.ts';
import { renderPatch } from '../../../patches/build/render.ts';
import { group } from '../../../patches/edit/group.ts';
import { removeNodes } from '../../../patches/edit/nodes.ts';
import { ungroup } from '../../../patches/edit/ungroup.ts';
import { readInstrument } from '../../../patches/library/instruments.ts';
import { withPreset } from '../../../patches/panel/presets.ts';
import { findTarget, targetsOf } from '../../../patches/panel/targets.ts';
import { largestDifference } from '../../support/measure.ts';
import { patchOf } from '../../support/patches.ts';

const original = {
  ...readInstrument('vowel-synth'),
  controllers: new Map([
    ['envelope.attack', 20],
    ['envelope.decay', 21],
  ]),
};
const grouped = (...ids) => editLevel('Group', (graph, draft) => group(graph, draft, new Set(ids)));
const learntValues = () => [...patch.value.controllers.keys()].map((name) => knobValue(patch.value, name));
const sound = (of) => renderPatch(withPreset(of, 'Monk'), { seconds: 0.2, notes: [48] }).left;

function expectNothingDangling() {
  const { presets } = patch.value;
  expect(checkPatch(patch.value)).toEqual([]);
  expect(
    [...presets.values()].flatMap((preset) => [...preset.keys()]).filter((name) => !findTarget(patch.value, name)),
  ).toEqual([]);
  expect(learntValues()).not.toContain(undefined);
}

// Nodes without a place fetch the layout, which must not still be on its way when the tests end.
beforeAll(async () => void (await loadLayout()));
beforeEach(() => openPatch(original));

test('everything follows a renamed node', () => {
  renameNode('voice', 'singer');
  renameNode('envelope', 'shape');
  expectNothingDangling();
  expect(patch.value.panel).toHaveLength(original.panel.length);
  expect(patch.value.presets.get('Monk').get('singer.voice')).toBe('bass');
  expect([...patch.value.controllers.keys()]).toEqual(['shape.attack', 'shape.decay']);
});

test('a deleted node takes its controls with it, says so, and undo restores them', () => {
  editLevel('Delete', (graph, draft) => removeNodes(graph, draft, ['envelope']));
  expectNothingDangling();
  expect(announcement.value.text).toContain('2 controls');
  history.undo();
  expect(patch.value).toBe(original);
});

test('grouping and ungrouping keep every knob, and a preset’s sound', () => {
  const id = grouped('envelope', 'amp', 'vowel');
  for (const next of [() => editLevel('Ungroup', (graph, draft) => ungroup(graph, draft, id)), () => {}]) {
    expectNothingDangling();
    expect(patch.value.panel).toHaveLength(original.panel.length);
    expect(learntValues()).toEqual([0.06, 0.6]);
    expect(largestDifference(sound(patch.value), sound(original))).toBeLessThan(1e-6);
    next();
  }
});

test('the vowel pad follows its voice into a group, where switches of options cannot', () => {
  const id = grouped('voice');
  expectNothingDangling();
  expect(patch.value.panel[0]).toMatchObject({ kind: 'vowels', node: id });
  expect(patch.value.panel.filter(({ kind }) => kind === 'switch')).toEqual([]);
});

test('controls follow a subpatch’s renamed port, and controllers inside it go when it does', () => {
  const id = grouped('envelope');
  showLevel([id]);
  renameNode('attack', 'onset');
  expect(patch.value.panel.flatMap(targetsOf)).toContain(`${id}.onset`);
  expectNothingDangling();
  showLevel([]);
  editLevel('Delete', (graph, draft) => removeNodes(graph, draft, [id]));
  expect(patch.value.controllers.size).toBe(0);
});

test('a formula that loses a name loses its control, but not while it merely fails to parse', () => {
  openPatch(
    patchOf({ sum: { type: 'formula', options: { expression: 'a + b' } } }, '', {
      panel: [{ kind: 'knob', target: 'sum.b' }],
    }),
  );
  setOption('sum', 'expression', 'a + b +');
  expect(patch.value.panel).toHaveLength(1);
  setOption('sum', 'expression', 'a + 1');
  expect(patch.value.panel).toEqual([]);
});
