import { expect, test } from 'vitest';
import { History } from '../../../editor/state/history.ts';
import { emptyPatch } from '../../../patches/format/patch.ts';

test('an edit after an undo leaves nothing to redo', () => {
  const history = new History(emptyPatch());
  history.edit('First', (draft) => (draft.name = 'first'));
  history.undo();
  history.edit('Second', (draft) => (draft.name = 'second'));
  history.redo();
  expect([history.patch.value.name, history.redoLabel.value]).toEqual(['second', undefined]);
});
