import { lookUp } from '../../engine/speech/dictionary.ts';
import { readLexicon, writeLexicon } from '../../engine/speech/lexicon.ts';
import { BUILT_IN } from '../catalog/catalog.ts';
import { portsOf } from '../catalog/ports.ts';
import { type Graph, type Patch } from '../format/patch.ts';
import { lyricsNodes, lyricsOf } from '../panel/lyrics.ts';

/**
 * The patch with phonemes for every word of its lyrics. Words that have some keep them, and a text that cannot be sung
 * is left for `checkPatch`.
 */
export async function pronounce(patch: Patch): Promise<Patch> {
  for (const { subpatch, id, node } of lyricsNodes(patch)) {
    if (portsOf(BUILT_IN, node)?.error) continue;
    const { text, phonemes } = lyricsOf(node);
    const found = writeLexicon(await lookUp(text, readLexicon(phonemes)));
    if (found === phonemes) continue;
    const options = new Map(node.options).set('phonemes', found);
    const inner = <Within extends Graph>(graph: Within): Within => ({
      ...graph,
      nodes: new Map(graph.nodes).set(id, { ...node, options }),
    });
    const { subpatches } = patch;
    patch =
      subpatch === undefined
        ? inner(patch)
        : { ...patch, subpatches: new Map(subpatches).set(subpatch, inner(subpatches.get(subpatch) as Graph)) };
  }
  return patch;
}
