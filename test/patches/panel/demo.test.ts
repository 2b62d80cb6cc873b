import { expect, test } from 'vitest';
import { demoPiece } from '../../../patches/panel/demo.ts';

test('a repeated note ends before it starts again', () => {
  const { messages } = demoPiece([
    [0, 60, 0.5],
    [0.5, 60, 0.5],
  ]);
  expect(messages.map(({ status }) => status)).toEqual([0x90, 0x80, 0x90, 0x80]);
});

test('the softest note has velocity 1, since 0 would end it', () => {
  expect(demoPiece([[0, 60, 1, 0.001]]).messages[0]).toMatchObject({ status: 0x90, second: 1 });
});
