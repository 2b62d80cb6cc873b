import { expect, test } from 'vitest';
import { newBrowserStorage } from '../../../support/web-storage.ts';

/** A patch that has been saved in so many sittings. */
async function savedOften(times: number) {
  newBrowserStorage();
  const store = await import('../../../../editor/files/storage/database.ts');
  for (let revision = 0; revision < times; revision++) {
    await store.saveDraft({
      id: 'a',
      name: 'A',
      revision,
      writer: `${revision}`,
      savedAt: revision,
      text: `${revision}`,
    });
  }
  return store;
}

test('past a hundred versions, the oldest go', async () => {
  const texts = (await (await savedOften(103)).listVersions('a')).map(({ text }) => text);
  expect([texts.length, texts[0], texts.at(-1)]).toEqual([100, '101', '2']);
});

test('deleting a patch deletes its versions, and no other’s', async () => {
  const store = await savedOften(3);
  await store.saveDraft({ id: 'b', name: 'B', revision: 0, writer: 'b', savedAt: 9, text: 'new', original: 'old' });
  await store.deletePatch('a');
  expect([await store.listVersions('a'), (await store.listVersions('b')).length]).toEqual([[], 1]);
});
