// The clipboard holds a patch file, so it goes between tabs, editors and chat windows.
import { produce } from 'immer';
import { scopeOf } from '../../patches/edit/drafts.ts';
import { copyNodes, paste } from '../../patches/edit/fragments.ts';
import { moveClear } from '../../patches/edit/free-space.ts';
import { placeNodes, removeNodes } from '../../patches/edit/nodes.ts';
import { readPatch } from '../../patches/files/read.ts';
import { writePatch } from '../../patches/files/write.ts';
import { type Patch } from '../../patches/format/patch.ts';
import { describeProblem, PatchError } from '../../patches/format/problem.ts';
import { announce } from '../state/announcement.ts';
import { automaticPositions, loadLayout } from '../state/auto-layout.ts';
import { cornerFor, editLevel } from '../state/edits.ts';
import { level, selection } from '../state/selection.ts';
import { hasFocusWithin } from '../ui/commands.ts';
import { describeKey, isTextField } from '../ui/shortcuts.ts';
import { hasNodes, spot } from './actions.ts';
import { focusCanvas, goTo } from './focus.ts';

export const CANVAS = '.patch-canvas';

function selectionAsText(): string {
  const { graph, scope } = level.value;
  const fragment = copyNodes(graph, scope, selection.value.nodes);
  return writePatch(produce(fragment, (draft) => placeNodes(draft, automaticPositions.value ?? [])));
}

function cut(ids: ReadonlySet<string>): void {
  editLevel('Cut', (graph, patch) => removeNodes(graph, patch, ids));
  focusCanvas();
}

async function withPlaces(fragment: Patch): Promise<Patch> {
  if ([...fragment.nodes.values()].every(({ at }) => at)) return fragment;
  const places = (await loadLayout()).layOutUnplaced(fragment, fragment);
  return produce(fragment, (draft) => placeNodes(draft, places));
}

async function pasteText(text: string): Promise<void> {
  const at = cornerFor(spot());
  try {
    const fragment = await withPlaces(readPatch(text));
    const ids = editLevel('Paste', (graph, patch) => {
      const pasted = paste(graph, patch, fragment, at);
      moveClear(graph, scopeOf(patch), pasted);
      return pasted;
    });
    if (ids) goTo(ids);
  } catch (error) {
    if (!(error instanceof PatchError)) throw error;
    announce(`Nothing was pasted. ${describeProblem(error.problems[0])}`, true);
  }
}

const refuse = (key: string): void =>
  announce(`The browser keeps the clipboard from this menu. Press ${describeKey(key)}.`, true);

/** For menus. Keys go through the browser's clipboard events, which need no permission. */
export async function copyByMenu(thenCut: boolean): Promise<void> {
  const { nodes } = selection.value;
  try {
    await navigator.clipboard.writeText(selectionAsText());
  } catch {
    return refuse(thenCut ? 'Mod+X' : 'Mod+C');
  }
  if (thenCut) cut(nodes);
}

export async function pasteByMenu(): Promise<void> {
  const text = await navigator.clipboard?.readText().catch(() => undefined);
  return text === undefined ? refuse('Mod+V') : pasteText(text);
}

export function listenToClipboard(signal: AbortSignal): void {
  const isOurs = (): boolean => hasFocusWithin(CANVAS) && !isTextField(document.activeElement);
  const copy = (event: ClipboardEvent): void => {
    if (!isOurs() || !hasNodes() || getSelection()?.toString()) return;
    event.preventDefault();
    event.clipboardData?.setData('text/plain', selectionAsText());
    if (event.type === 'cut') cut(selection.value.nodes);
  };
  const take = (event: ClipboardEvent): void => {
    if (!isOurs()) return;
    event.preventDefault();
    void pasteText(event.clipboardData?.getData('text/plain') ?? '');
  };
  document.addEventListener('copy', copy, { signal });
  document.addEventListener('cut', copy, { signal });
  document.addEventListener('paste', take, { signal });
  // Safari offers to copy only selected text, unless told otherwise.
  for (const type of ['beforecopy', 'beforecut']) {
    document.addEventListener(type, (event) => isOurs() && event.preventDefault(), { signal });
  }
}
