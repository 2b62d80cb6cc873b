import { emptyPatch } from '../../patches/format/patch.ts';
import { togglePlay } from '../audio/session.ts';
import { type Command } from '../commands/registry.ts';
import { replacePatch, savePatch } from '../files/opening.ts';
import { chooseFile } from '../files/sources.ts';
import { browseLibrary } from '../library/library.ts';
import { inspectorShown, paletteShown } from './panes.ts';
import { toggleTheme } from './theme.ts';

export const PAGE_COMMANDS: readonly Command[] = [
  { id: 'play', title: 'Play or stop', group: 'Sound', keys: ['Space'], run: togglePlay },
  { id: 'new-patch', title: 'New patch', group: 'Files', run: () => replacePatch(emptyPatch()) },
  { id: 'open-file', title: 'Open file', group: 'Files', keys: ['Mod+O'], run: chooseFile },
  { id: 'save-file', title: 'Save file', group: 'Files', keys: ['Mod+S'], run: savePatch },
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
];
