import { afterEach, expect, test, vi } from 'vitest';
import { withSound } from '../../../../patches/files/sounds.ts';
import { writePatch } from '../../../../patches/files/write.ts';
import { patchOf } from '../../../support/patches.ts';
import { newBrowserStorage } from '../../../support/web-storage.ts';

const holding = (level) =>
  withSound(patchOf({ it: { type: 'sample' } }), 'it', { sampleRate: 8000, channels: [Float32Array.of(level)] });

async function newBrowser() {
  newBrowserStorage({});
  const all = {
    ...(await import('../../../../editor/files/storage/database.ts')),
    ...(await import('../../../../editor/files/storage/sounds.ts')),
    ...(await import('../../../../editor/files/storage/backup.ts')),
  };
  const save = async (id, patch, revision = 0) => {
    const { text, sounds } = all.writeLightly(patch);
    await all.keepSounds(sounds);
    await all.saveDraft({ id, name: id, revision, writer: text, savedAt: revision, text });
    return text;
  };
  return { ...all, save };
}

afterEach(() => vi.restoreAllMocks());

test('sounds are stored apart, and come back in a patch and its versions, in another browser too', async () => {
  const first = await newBrowser();
  const texts = [await first.save('a', holding(0.5)), await first.save('a', holding(0.25), 1)];
  expect(texts.join()).not.toContain('sound1:');
  const backup = await first.readBackup(new Blob([(await first.writeBackup()).text]));
  const other = await newBrowser();
  await other.restoreBackup(backup);
  expect(await Promise.all(texts.map(other.withSounds))).toEqual([0.5, 0.25].map(holding).map(writePatch));
});

test('deleting a patch drops the sounds that nothing else has, unless another tab may have them open', async () => {
  const { save, deletePatch, soundsIn } = await newBrowser();
  const texts = [await save('a', holding(0.5)), await save('b', holding(0.25))];
  await deletePatch('a');
  expect((await soundsIn(texts)).size).toBe(2);
  vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 2 * 86_400_000);
  await deletePatch('a');
  expect(await Promise.all(texts.map(async (text) => (await soundsIn([text])).size))).toEqual([0, 1]);
});
