import { type LinkView } from '../files/link.ts';
import { writePatch } from '../files/write.ts';
import { type Patch } from '../format/patch.ts';
import { inertHtml, inertJson } from './text.ts';

/** Where a built site keeps the whole editor as one file. */
export const EDITOR_FILE = 'single-file.html';

const PATCH_PLACE = /(<script type="application\/json" id="sideband-patch">)[^<]*/;

/** Puts a patch into the text of that file, or of an earlier export. */
export function exportEditor(editor: string, patch: Patch, view: LinkView = 'patch'): string {
  if (!PATCH_PLACE.test(editor)) throw new Error(`The site has no ${EDITOR_FILE}. Only a built site has one.`);
  return editor
    .replace(/<title>[^<]*/, () => `<title>${inertHtml(patch.name ?? 'Untitled')} – Sideband`)
    .replace(PATCH_PLACE, (_, tag: string) => tag + inertJson({ text: writePatch(patch), view }));
}
