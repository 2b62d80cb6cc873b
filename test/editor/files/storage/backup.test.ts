import { expect, test } from 'vitest';
import { newBrowserStorage } from '../../../support/web-storage.ts';

async function newBrowser(local = {}) {
  newBrowserStorage(local);
  const store = await import('../../../../editor/files/storage/database.ts');
  const backups = await import('../../../../editor/files/storage/backup.ts');
  const save = (id: string, text: string, revision: number) =>
    store.saveDraft({ id, name: id, revision, writer: text, savedAt: 1000 + revision, text });
  const restore = async (file: BlobPart) => backups.restoreBackup(await backups.readBackup(new Blob([file])));
  const texts = async () => (await store.listPatches()).map(({ text }) => text).sort();
  return { ...store, ...backups, save, restore, texts };
}

async function backUp(mostBytes?: number) {
  const browser = await newBrowser({
    'sideband.subpatch.Fuzz': 'a subpatch',
    'sideband.theme': '"light"',
    'sideband.strain': '"opening"',
    'another site’s': '1',
  });
  for (const [revision, text] of ['first', 'second', 'thïrd'].entries()) await browser.save('a', text, revision);
  return browser.writeBackup(mostBytes);
}

test('patches, versions, subpatches and settings reach another browser, and a second restore adds nothing', async () => {
  const { text } = await backUp();
  const other = await newBrowser();
  expect(await other.restore(text)).toEqual({ patches: 1, subpatches: 1, settings: 1, differing: 0 });
  expect(await other.texts()).toEqual(['thïrd']);
  expect((await other.listVersions('a')).map(({ text }) => text)).toEqual(['second', 'first']);
  expect({ ...localStorage }).toEqual({ 'sideband.subpatch.Fuzz': 'a subpatch', 'sideband.theme': '"light"' });
  expect(await other.restore(text)).toEqual({ patches: 0, subpatches: 0, settings: 0, differing: 0 });
});

test('restoring replaces nothing', async () => {
  const { text } = await backUp();
  const other = await newBrowser({ 'sideband.subpatch.Fuzz': 'mine', 'sideband.theme': '"dark"' });
  await other.save('a', 'gone another way', 0);
  expect((await other.restore(text)).differing).toBe(1);
  await other.restore(text);
  expect(await other.texts()).toEqual(['gone another way', 'thïrd']);
  expect({ ...localStorage }).toEqual({
    'sideband.subpatch.Fuzz': 'mine',
    'sideband.subpatch.Fuzz 2': 'a subpatch',
    'sideband.theme': '"dark"',
  });
});

test('in a backup that would pass the limit, the oldest version gives way', async () => {
  const { text, versionsLeftOut } = await backUp(Buffer.byteLength((await backUp()).text) - 1);
  expect([versionsLeftOut, JSON.parse(text).patches[0].versions.map(({ text }) => text)]).toEqual([1, ['second']]);
});

test('a backup is read after an editor has saved it again, and a damaged one is explained', async () => {
  const { text } = await backUp();
  const indented = `\ufeff${JSON.stringify(JSON.parse(text), null, '\t').replaceAll('\n', '\r\n')}`;
  for (const encoding of ['utf8', 'utf16le'] as const) {
    const other = await newBrowser();
    await other.restore(Buffer.from(indented, encoding));
    expect(await other.texts()).toEqual(['thïrd']);
  }
  const { restore, texts } = await newBrowser();
  await expect(restore(text.slice(0, -9))).rejects.toThrow('cut short');
  await expect(restore('{"format":"sideband-patch"}')).rejects.toThrow('not a Sideband backup');
  await expect(restore(text.replace('"version":1', '"version":99'))).rejects.toThrow('A later Sideband');
  await expect(restore(text.replace('"second"', '2'))).rejects.toThrow('damaged at patches.0.versions.0.text');
  expect(await texts()).toEqual([]);
});
