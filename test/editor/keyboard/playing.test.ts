import fc from 'fast-check';
import { beforeEach, describe, expect, test } from 'vitest';
import { turnByController } from '../../../editor/keyboard/controllers.ts';
import { endsNote, HeldNotes, noteId, startsNote } from '../../../editor/keyboard/held-notes.ts';
import { knobToLearn } from '../../../editor/keyboard/midi-learn.ts';
import { layOutPiano } from '../../../editor/keyboard/piano-layout.ts';
import { Playhead } from '../../../editor/keyboard/playhead.ts';
import { history, openPatch, patch } from '../../../editor/state/document.ts';
import { showLevel } from '../../../editor/state/selection.ts';
import { readInstrument } from '../../../patches/library/instruments.ts';
import { demoPiece } from '../../../patches/panel/demo.ts';

describe('held notes', () => {
  test('a note that two sources hold ends with the second to leave', () => {
    const held = new HeldNotes();
    held.receive('left', [0x90, 60, 100]);
    held.receive('right', [0x90, 60, 100]);
    expect(held.receive('left', [0x90, 60, 0])).toEqual([]);
    expect(held.receive('right', [0x80, 60, 64])).toEqual([[0x80, 60, 0]]);
  });

  test('a source that vanishes lifts its own notes and pedal, and no other’s', () => {
    const held = new HeldNotes();
    held.receive('device', [0x93, 60, 100]);
    held.receive('device', [0xb3, 64, 127]);
    held.receive('finger', [0x90, 62, 100]);
    expect(held.withdraw('device')).toEqual([
      [0x83, 60, 0],
      [0xb3, 121, 0],
    ]);
    expect(held.withdraw('device')).toEqual([]);
  });

  test('whatever is played, nothing sounds once every source has gone', () => {
    const step = fc.tuple(fc.constantFrom('a', 'b'), fc.constantFrom(0x80, 0x90, 0x91), fc.nat(2), fc.nat(1));
    fc.assert(
      fc.property(fc.array(step, { maxLength: 30 }), (steps) => {
        const held = new HeldNotes();
        const sent = steps.flatMap(([source, ...message]) => held.receive(source, message));
        const sounding = new Set();
        for (const message of [...sent, ...held.withdraw('a'), ...held.withdraw('b')]) {
          if (startsNote(message)) sounding.add(noteId(message));
          if (endsNote(message)) sounding.delete(noteId(message));
        }
        expect([...sounding]).toEqual([]);
      }),
    );
  });
});

test('an octave of the piano has eight white keys and five black ones', () => {
  const keys = layOutPiano(60, 8);
  expect(keys.filter(({ isBlack }) => isBlack).map(({ key }) => key)).toEqual([61, 63, 66, 68, 70]);
  expect(keys.at(-1)).toEqual({ key: 72, isBlack: false, left: 7 / 8, width: 1 / 8 });
  expect(layOutPiano(108, 43).at(-1).key).toBe(127);
});

test('the playhead shows the keys and the wheel of the moment', () => {
  const playhead = new Playhead(
    demoPiece([
      [0, 50, 1],
      [0.5, 53, 1, 0.8, 1],
    ]),
  );
  playhead.advanceTo(0.7);
  expect([[...playhead.keys], playhead.wheel]).toEqual([[50, 53], 127]);
  playhead.advanceTo(1.2);
  expect([...playhead.keys]).toEqual([53]);
});

describe('controllers', () => {
  beforeEach(() => openPatch(readInstrument('vowel-synth')));
  const knob = (node, inlet) => patch.value.nodes.get(node).set.get(inlet);

  test('a learnt one sweeps the panel’s range as one undo step, and the pedal is not learnt', () => {
    knobToLearn.value = { node: 'vibrato', port: 'depth' };
    turnByController([0xb0, 64, 127]);
    for (let value = 0; value <= 127; value++) turnByController([0xb2, 21, value]);
    expect([[...patch.value.controllers], knob('vibrato', 'depth')]).toEqual([[['vibrato.depth', 21]], 1]);
    history.undo();
    expect([knob('vibrato', 'depth'), history.undoLabel.value]).toEqual([0.25, 'Learn controller']);
  });

  test('learning inside a technique forks it, and turns the copy', () => {
    showLevel(['voice']);
    knobToLearn.value = { node: 'level', port: 'gain' };
    turnByController([0xb0, 22, 0]);
    expect([...patch.value.controllers.keys()]).toEqual(['my-vowel.level.gain']);
    expect(patch.value.subpatches.get('my-vowel').nodes.get('level').set.get('gain')).not.toBe(0.2);
  });

  test('the mod wheel takes the vowel back from the pad, and another controller does not', () => {
    history.edit('Point', (draft) => draft.nodes.get('voice').set.set('free', 1));
    turnByController([0xb0, 2, 50]);
    expect(knob('voice', 'free')).toBe(1);
    turnByController([0xb0, 1, 50]);
    expect(knob('voice', 'free')).toBe(0);
  });
});
