// The editor may itself be one exported HTML file, with a patch inside.
import type { LinkView } from '../../patches/files/link.ts';

declare global {
  /** That file's text, as its loader found it. */
  var sidebandFile: string | undefined;
}

export const isSingleFile = (): boolean => globalThis.sidebandFile !== undefined;

export function embeddedPatch(): { readonly text: string; readonly view: LinkView } | undefined {
  const json = document.getElementById('sideband-patch')?.textContent;
  return json ? JSON.parse(json) : undefined;
}
