// Files, links and patch text that are dropped on the window or pasted into it.
import { isLink } from '../../patches/files/link-text.ts';
import { FORMAT } from '../../patches/format/patch.ts';
import { isTextField } from '../ui/shortcuts.ts';
import { handleOfDropped } from './file-handles.ts';
import { openFile, openLink, openText } from './sources.ts';

const textOf = (data: DataTransfer): string => data.getData('text/plain') || data.getData('text/uri-list');

async function openFiles(data: DataTransfer, isDrop: boolean): Promise<void> {
  // The items are gone once the event has been handled.
  const items = [...data.items].filter(({ kind }) => kind === 'file');
  const arrived = items.map((item) => [item.getAsFile(), isDrop ? handleOfDropped(item) : undefined] as const);
  for (const [file, handle] of arrived) if (file) await openFile(file, await handle);
}

/** Returns whether there was anything to open. */
function openFrom(event: DragEvent | ClipboardEvent, takesPatchText: boolean): boolean {
  const isDrop = event instanceof DragEvent;
  const data = isDrop ? event.dataTransfer : event.clipboardData;
  if (!data || event.defaultPrevented) return false;
  if (isTextField(event.target) && !(isDrop && data.files.length > 0)) return false;
  const text = textOf(data);
  if (data.files.length > 0) void openFiles(data, isDrop);
  else if (isLink(text)) void openLink(text);
  else if (takesPatchText && text.includes(FORMAT)) void openText(text);
  else return false;
  event.preventDefault();
  return true;
}

export function openDroppedAndPasted(): void {
  addEventListener('dragover', (event) => {
    if (event.dataTransfer?.types.some((type) => /^(Files|text\/(plain|uri-list))$/.test(type))) event.preventDefault();
  });
  addEventListener('drop', (event) => {
    // Left to itself, the browser would leave the page for whatever address was dropped.
    if (!openFrom(event, true) && !isTextField(event.target)) event.preventDefault();
  });
  // Files and links are taken before the canvas sees them. Patch text goes to the canvas first, as nodes to add.
  addEventListener('paste', (event) => openFrom(event, false) && event.stopPropagation(), { capture: true });
  addEventListener('paste', (event) => openFrom(event, true));
}
