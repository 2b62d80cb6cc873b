import { emptyPatch } from '../../patches/format/patch.ts';
import { canSaveInPlace } from '../files/file-handles.ts';
import { install } from '../files/installing.ts';
import { replacePatch } from '../files/opening.ts';
import { savePatch, savePatchAs } from '../files/saving.ts';
import { chooseFile, chooseFileInPlace } from '../files/sources.ts';
import { browseLibrary } from '../library/library.ts';
import { toggleRecording } from '../share/recording.ts';
import { togglePlay } from '../sound/session.ts';
import { HISTORY_COMMANDS } from '../state/history-commands.ts';
import { type Command } from '../ui/commands.ts';
import { toggleTheme } from '../ui/theme.ts';
import { showDialog } from './dialogs.ts';
import { inspectorShown, paletteShown } from './panes.ts';

const IN_PLACE_COMMANDS: readonly Command[] = [
  {
    id: 'open-in-place',
    title: 'Open to save in place',
    group: 'Files',
    keys: ['Mod+Shift+O'],
    run: chooseFileInPlace,
  },
  { id: 'save-as', title: 'Save as', group: 'Files', keys: ['Mod+Shift+S'], run: savePatchAs },
];

export const PAGE_COMMANDS: readonly Command[] = [
  { id: 'play', title: 'Play or stop', group: 'Sound', keys: ['Space'], run: togglePlay },
  { id: 'new-patch', title: 'New patch', group: 'Files', run: () => replacePatch(emptyPatch()) },
  { id: 'open-file', title: 'Open file', group: 'Files', keys: ['Mod+O'], run: chooseFile },
  { id: 'save-file', title: 'Save file', group: 'Files', keys: ['Mod+S'], run: savePatch },
  ...(canSaveInPlace() ? IN_PLACE_COMMANDS : []),
  { id: 'my-patches', title: 'My patches', group: 'Files', run: () => showDialog('patches') },
  {
    id: 'install',
    title: 'Install as an app',
    group: 'Page',
    run: () => install.value?.(),
    enabled: () => Boolean(install.value),
  },
  { id: 'share-link', title: 'Share a link', group: 'Files', run: () => showDialog('link') },
  { id: 'record', title: 'Record as you play', group: 'Sound', run: toggleRecording },
  { id: 'render-wav', title: 'Render a WAV file', group: 'Files', run: () => showDialog('render') },
  { id: 'export-plugin', title: 'Export a plug-in', group: 'Files', run: () => showDialog('plugin') },
  { id: 'export-instrument', title: 'Export for the web', group: 'Files', run: () => showDialog('export') },
  { id: 'browse-library', title: 'Library', group: 'Files', keys: ['Mod+Shift+L'], run: browseLibrary },
  {
    id: 'toggle-palette',
    title: 'Palette',
    group: 'Page',
    keys: ['Mod+Shift+E'],
    run: () => (paletteShown.value = !paletteShown.value),
  },
  {
    id: 'toggle-inspector',
    title: 'Inspector',
    group: 'Page',
    keys: ['Mod+I'],
    run: () => (inspectorShown.value = !inspectorShown.value),
  },
  { id: 'toggle-theme', title: 'Switch theme', group: 'Page', run: toggleTheme },
  ...HISTORY_COMMANDS,
];
