import { expect, test } from 'vitest';
import { freshName } from '../../../patches/edit/naming.ts';

test('a fresh name has no dot, which parts a node from its port', () => {
  expect(freshName('bass v1.2', () => false)).toBe('bass v1-2');
});
