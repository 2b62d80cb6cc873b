import { expect, test } from 'vitest';
import { fileNameFor } from '../../../editor/files/download.ts';

test('a file is named after its patch, in any script, and never as a path', () => {
  const names = ['My Bell #2', '../../../etc', 'Голос', '???', undefined].map((title) => fileNameFor(title, 'json'));
  expect(names).toEqual(['my-bell-2.json', 'etc.json', 'голос.json', 'patch.json', 'patch.json']);
});
