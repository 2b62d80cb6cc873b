import { camera } from '../state/camera.ts';
import { saveSubpatch } from '../state/saved-subpatches.ts';
import { level, selection, selectNodes } from '../state/selection.ts';
import { type Command } from '../ui/commands.ts';
import * as actions from './actions.ts';
import { hasNodes, loneNode, loneSubpatch } from './actions.ts';
import { CANVAS, copyByMenu, pasteByMenu } from './clipboard.ts';
import { stepThroughCables } from './focus.ts';
import { zoomBy, zoomToFit } from './viewport.ts';

const ZOOM_STEP = 1.25;

const under = (group: string, list: readonly Omit<Command, 'group'>[]): Command[] =>
  list.map((command) => ({ group, ...command }));

const onNodes = { enabled: hasNodes };
const onSubpatch = { enabled: (): boolean => loneSubpatch() !== undefined };

function activateSelection(): void {
  const node = loneNode();
  if (node) actions.activate(node);
  else if (!hasNodes()) actions.openSearch();
}

function saveSelectedSubpatch(): void {
  const type = loneSubpatch();
  if (type) saveSubpatch(type, level.value.scope);
}

export const CANVAS_COMMANDS: readonly Command[] = [
  ...under('Edit', [
    { id: 'cut', title: 'Cut', keys: ['Mod+X'], native: true, run: () => copyByMenu(true), ...onNodes },
    { id: 'copy', title: 'Copy', keys: ['Mod+C'], native: true, run: () => copyByMenu(false), ...onNodes },
    { id: 'paste', title: 'Paste', keys: ['Mod+V'], native: true, run: pasteByMenu },
    { id: 'duplicate', title: 'Duplicate', keys: ['Mod+D'], run: actions.duplicateSelection, ...onNodes },
    {
      id: 'delete',
      title: 'Delete',
      keys: ['Delete', 'Backspace'],
      run: () => actions.deleteSelection(false),
      enabled: () => hasNodes() || selection.value.cable !== undefined,
    },
    {
      id: 'delete-and-heal',
      title: 'Delete and heal the cable',
      keys: ['Shift+Backspace', 'Shift+Delete'],
      run: () => actions.deleteSelection(true),
      ...onNodes,
    },
    {
      id: 'select-all',
      title: 'Select all',
      keys: ['Mod+A'],
      within: CANVAS,
      run: () => selectNodes(level.value.graph.nodes.keys()),
    },
  ]),
  ...under('Patching', [
    { id: 'add-node', title: 'Add a node', keys: ['/'], run: actions.openSearch },
    { id: 'add-comment', title: 'Add a comment', keys: ['#'], run: actions.addComment },
    { id: 'activate', title: 'Open or edit the node', keys: ['Enter'], within: CANVAS, run: activateSelection },
    { id: 'rename', title: 'Rename', keys: ['F2'], run: actions.startRenaming, enabled: () => Boolean(loneNode()) },
    { id: 'toggle-bypass', title: 'Bypass', keys: ['Mod+B'], run: () => actions.toggleSelection('bypass'), ...onNodes },
    { id: 'toggle-mute', title: 'Mute', keys: ['Mod+U'], run: () => actions.toggleSelection('mute'), ...onNodes },
    { id: 'next-cable', title: 'Select the next cable', keys: [']'], within: CANVAS, run: () => stepThroughCables(1) },
    { id: 'last-cable', title: 'Select the one before', keys: ['['], within: CANVAS, run: () => stepThroughCables(-1) },
    { id: 'tidy', title: 'Tidy the layout', keys: ['Mod+Shift+F'], run: actions.tidy },
  ]),
  ...under('Subpatches', [
    { id: 'group', title: 'Group into a subpatch', keys: ['Mod+G'], run: actions.groupSelection, ...onNodes },
    { id: 'ungroup', title: 'Ungroup', keys: ['Mod+Shift+G'], run: actions.ungroupSelection, ...onSubpatch },
    { id: 'open-node', title: 'Open', run: activateSelection, ...onSubpatch },
    { id: 'save-subpatch', title: 'Save to the palette', run: saveSelectedSubpatch, ...onSubpatch },
    { id: 'back-out', title: 'Deselect, then go up a level', keys: ['Escape'], within: CANVAS, run: actions.backOut },
  ]),
  ...under('View', [
    { id: 'zoom-to-fit', title: 'Zoom to fit', keys: ['.'], run: zoomToFit },
    { id: 'zoom-in', title: 'Zoom in', keys: ['+', '='], run: () => zoomBy(ZOOM_STEP) },
    { id: 'zoom-out', title: 'Zoom out', keys: ['-'], run: () => zoomBy(1 / ZOOM_STEP) },
    { id: 'zoom-reset', title: 'Actual size', run: () => zoomBy(1 / camera.value.k) },
  ]),
];
