import { type LyricsOptions } from '../../nodes/formants/lyrics-score.ts';
import { BUILT_IN, findType, type NodeType } from '../catalog/catalog.ts';
import { optionValues } from '../catalog/ports.ts';
import { graphsOf, type Patch, type PatchNode } from '../format/patch.ts';

export const LYRICS = 'lyrics';

export const lyricsOf = (node: PatchNode): LyricsOptions =>
  optionValues(findType(BUILT_IN, LYRICS) as NodeType, node) as unknown as LyricsOptions;

/** The patch's lyrics nodes, those of the top level first. A subpatch of that name would hide the type. */
export const lyricsNodes = (patch: Patch): { subpatch?: string; id: string; node: PatchNode }[] =>
  graphsOf(patch).flatMap(([subpatch, { nodes }]) =>
    [...nodes].flatMap(([id, node]) =>
      node.type === LYRICS && !patch.subpatches.has(LYRICS) ? { subpatch, id, node } : [],
    ),
  );
