import './ui/theme.css';
import { createApp } from 'vue';
import { findObstacle } from '../engine/web/live-player.ts';
import App from './app/App.vue';
import { openFirstPatch } from './app/first-patch.ts';
import { keepSiteOffline } from './app/offline.ts';
import { PAGE_COMMANDS } from './app/page-commands.ts';
import { openDroppedAndPasted } from './files/drop-and-paste.ts';
import { registerFileKind } from './files/file-kinds.ts';
import { BACKUP_FILES } from './files/backup-file-kind.ts';
import { watchForInstalling } from './files/installing.ts';
import { guardWork } from './files/opening.ts';
import { startAutosave } from './files/storage/autosave.ts';
import { keepWordsPronounced } from './panel/pronunciation.ts';
import { TUNING_FILES } from './inspector/tuning-files.ts';
import { followPatch } from './sound/program.ts';
import { previewWhileStopped } from './sound/signals.ts';
import { registerCommands } from './ui/commands.ts';
import { reportFailure } from './ui/failures.ts';
import { AUDIO_FILES } from './voice/audio-file-kind.ts';

function show(): void {
  registerCommands(PAGE_COMMANDS);
  registerFileKind(AUDIO_FILES);
  registerFileKind(BACKUP_FILES);
  registerFileKind(TUNING_FILES);
  startAutosave();
  guardWork();
  openDroppedAndPasted();
  followPatch();
  keepWordsPronounced();
  previewWhileStopped();
  createApp(App).mount('#app');
  keepSiteOffline();
}

watchForInstalling();
const obstacle = findObstacle();
if (obstacle) reportFailure('Sound cannot start', obstacle);
void openFirstPatch(show);
