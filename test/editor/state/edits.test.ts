import fc from 'fast-check';
import { beforeEach, expect, test } from 'vitest';
import { announcement } from '../../../editor/state/announcement.ts';
import { history, openPatch, patch } from '../../../editor/state/document.ts';
import * as edits from '../../../editor/state/edits.ts';
import { level, selection, selectNodes, showLevel } from '../../../editor/state/selection.ts';
import { checkPatch } from '../../../patches/build/check.ts';
import { findType } from '../../../patches/catalog/catalog.ts';
import { portsOf } from '../../../patches/catalog/ports.ts';
import { connect, disconnect, insertOnCable } from '../../../patches/edit/cables.ts';
import { copyNodes, duplicate, paste } from '../../../patches/edit/fragments.ts';
import { group } from '../../../patches/edit/group.ts';
import { moveNodes, removeNodes, toggleSwitch } from '../../../patches/edit/nodes.ts';
import { ungroup } from '../../../patches/edit/ungroup.ts';
import { readPatch } from '../../../patches/files/read.ts';
import { writePatch } from '../../../patches/files/write.ts';
import { isError } from '../../../patches/format/problem.ts';
import { withAmp } from '../../patches/edit/support.ts';
import { patchOf } from '../../support/patches.ts';

const TYPES = ['oscillator', 'gain', 'formula', 'waveshaper', 'inlet', 'outlet', 'option', 'comment', 'paf', 'amp'];
const NAMES = ['__proto__', 'constructor', 'in', 'é "quoted"', '10', '2', 'a.b', ''];

function pick<Item>(items: Iterable<Item>, index: number) {
  const all = [...items];
  return all[index % all.length];
}

const idAt = (index: number) => pick(level.value.graph.nodes.keys(), index) ?? 'none';
const someIds = (a: number, b: number) => new Set([idAt(a), idAt(b), idAt(a + 1)]);
const cableAt = (index: number) => pick(level.value.graph.cables, index);
const edit = (recipe: Parameters<typeof edits.editLevel>[1]) => edits.editLevel('Edit', recipe);

function portsAt(index: number) {
  const node = level.value.graph.nodes.get(idAt(index));
  const { inlets = new Map(), outlets = [] } = (node && portsOf(level.value.scope, node)) ?? {};
  return { inlet: pick(inlets.keys(), index >> 3), outlet: pick(outlets, index >> 3), type: node?.type };
}

/** Each does what a user might, to whatever two numbers pick out. */
const ACTIONS: Record<string, (a: number, b: number) => unknown> = {
  add: (a) => edits.addNodeToView(pick(TYPES, a)),
  remove: (a, b) => edit((graph, draft) => removeNodes(graph, draft, [idAt(a)], b % 2 === 0)),
  move: (a, b) => edit((graph) => moveNodes(graph, someIds(a, b), [a / 3, -b])),
  connect(a, b) {
    const [from, to] = [
      { node: idAt(a), port: portsAt(a).outlet },
      { node: idAt(b), port: portsAt(b).inlet },
    ];
    if (from.port && to.port) edit((graph) => connect(graph, { from, to }));
  },
  disconnect: (a) => cableAt(a) && edit((graph) => disconnect(graph, cableAt(a))),
  insert: (a, b) => cableAt(a) && edit((graph) => insertOnCable(graph, level.value.scope, idAt(b), cableAt(a))),
  turn: (a, b) => portsAt(a).inlet && edits.setKnob(idAt(a), portsAt(a).inlet, b % 5 ? b / 7 : undefined),
  reword: (a, b) => portsAt(a).type === 'formula' && edits.setOption(idAt(a), 'expression', pick(['a', 'b * q'], b)),
  label: (a, b) => edits.setLabel(idAt(a), pick(NAMES, b)),
  rename: (a, b) => edits.renameNode(idAt(a), pick(NAMES, b)),
  toggle: (a, b) => edit((graph) => toggleSwitch(graph, [idAt(a)], b % 2 ? 'mute' : 'bypass')),
  duplicate: (a, b) => edit((graph, draft) => duplicate(graph, draft, someIds(a, b), [20, 20])),
  paste(a, b) {
    const ids = new Set([pick(patch.value.nodes.keys(), a), pick(patch.value.nodes.keys(), b)]);
    const copied = readPatch(writePatch(copyNodes(patch.value, patch.value, ids)));
    edit((graph, draft) => paste(graph, draft, copied, [a, b]));
  },
  group: (a, b) => edit((graph, draft) => group(graph, draft, someIds(a, b))),
  ungroup: (a) => edit((graph, draft) => ungroup(graph, draft, idAt(a))),
  open(a) {
    const { graph, scope } = level.value;
    const inner = [...graph.nodes].filter(([, { type }]) => findType(scope, type)?.kind !== 'primitive');
    edits.openNode(pick(inner, a)?.[0] ?? 'none');
  },
  leave: () => showLevel(level.value.trail.slice(0, -1)),
  undo: () => history.undo(),
};

test('any run of edits keeps the patch sound, survives saving, undoes to its start and redoes to its end', () => {
  const effective = new Set(['open', 'leave']);
  const step = fc.tuple(fc.constantFrom(...Object.keys(ACTIONS)), fc.nat(999), fc.nat(999));
  const property = fc.property(fc.array(step, { minLength: 10, maxLength: 60, size: 'max' }), (steps) => {
    openPatch(withAmp());
    for (const [action, a, b] of steps) {
      const before = patch.value;
      ACTIONS[action](a, b);
      if (patch.value !== before) effective.add(action);
      expect(checkPatch(patch.value).filter(isError)).toEqual([]);
    }
    while (history.redoLabel.value) history.redo();
    const saved = writePatch(patch.value);
    const loaded = readPatch(saved);
    expect(writePatch(loaded)).toBe(saved);
    expect([[...loaded.nodes.keys()], loaded.cables]).toEqual([[...patch.value.nodes.keys()], patch.value.cables]);

    while (history.undoLabel.value) history.undo();
    expect(writePatch(patch.value)).toBe(writePatch(withAmp()));
    while (history.redoLabel.value) history.redo();
    expect(writePatch(patch.value)).toBe(saved);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
  expect(effective).toEqual(new Set(Object.keys(ACTIONS)));
});

beforeEach(() => openPatch(patchOf({ voice: { type: 'paf', at: [0, 0] } }, 'voice.out>out.left')));

test('one gesture is one undo step', () => {
  const gesture = {};
  for (const value of [100, 120, 140]) edits.setKnob('voice', 'frequency', value, gesture);
  edits.setKnob('voice', 'frequency', 160, {});
  history.undo();
  expect(patch.value.nodes.get('voice')?.set.get('frequency')).toBe(140);
  history.undo();
  expect(patch.value.nodes.get('voice')?.set.size).toBe(0);
});

test('an edit inside a technique forks it in the same step, and leaves the built-in alone', () => {
  edits.openNode('voice');
  const builtIn = level.value.graph;
  edits.setLabel(idAt(0), 'Mine');
  expect(level.value.type).toMatchObject({ kind: 'subpatch', type: 'my-paf' });
  expect(level.value.graph.nodes.get(idAt(0))?.label).toBe('Mine');
  history.undo();
  expect(level.value.graph).toBe(builtIn);
  expect([patch.value.subpatches.size, history.undoLabel.value]).toEqual([0, undefined]);
});

test('an edit that changes nothing, or is refused, forks nothing', () => {
  edits.openNode('voice');
  edits.setKnob(idAt(0), 'absent', undefined);
  expect(edits.renameNode(idAt(0), 'a.b')).toBe(false);
  expect(announcement.value).toMatchObject({ isRefusal: true });
  expect(history.undoLabel.value).toBeUndefined();
});

test('undo lets go of a selection and a level that are no longer there', () => {
  const id = edits.addNodeToView('paf') as string;
  selectNodes([id, 'voice']);
  history.undo();
  expect([...selection.value.nodes]).toEqual(['voice']);
  history.redo();
  edits.openNode(id);
  history.undo();
  history.redo();
  expect(level.value.trail).toEqual([]);
});
