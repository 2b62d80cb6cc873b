import { type Command } from '../ui/commands.ts';
import { history } from './document.ts';

export const HISTORY_COMMANDS: readonly Command[] = [
  {
    id: 'undo',
    title: 'Undo',
    group: 'Edit',
    keys: ['Mod+Z'],
    run: () => history.undo(),
    enabled: () => history.undoLabel.value !== undefined,
  },
  {
    id: 'redo',
    title: 'Redo',
    group: 'Edit',
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    run: () => history.redo(),
    enabled: () => history.redoLabel.value !== undefined,
  },
];
