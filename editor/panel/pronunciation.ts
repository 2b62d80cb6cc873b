import { watch } from 'vue';
import { lyricsNodes, lyricsOf } from '../../patches/panel/lyrics.ts';
import { pronounce } from '../../patches/song/pronounce.ts';
import { announce } from '../state/announcement.ts';
import { history, patch } from '../state/document.ts';

async function addPhonemes(): Promise<void> {
  try {
    // The patch may be edited while the dictionary loads. The second time, nothing is waited for.
    await pronounce(patch.value);
    const before = patch.value;
    const after = await pronounce(before);
    if (patch.value === before && after !== before) history.amend(after);
  } catch {
    announce('The dictionary could not be loaded, so new words are sounded out from their spelling.', true);
  }
}

/** However words get into a lyrics node, their phonemes follow. */
export function keepWordsPronounced(): void {
  const words = (): string => JSON.stringify(lyricsNodes(patch.value).map(({ node }) => lyricsOf(node)));
  watch(words, addPhonemes, { immediate: true });
}
