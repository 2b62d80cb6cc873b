import './theme.css';
import { createApp } from 'vue';
import { findObstacle } from '../engine/web/live-player.ts';
import App from './App.vue';
import { followPatch } from './audio/program.ts';
import { previewWhileStopped } from './audio/signals.ts';
import { registerCommands } from './commands/registry.ts';
import { listenForArrivals } from './files/arrivals.ts';
import { openFirstPatch } from './files/first-patch.ts';
import { guardWork } from './files/opening.ts';
import { PAGE_COMMANDS } from './shell/commands.ts';
import { reportFailure } from './shell/failures.ts';
import { startAutosave } from './storage/autosave.ts';
import { keepSiteOffline } from './storage/offline.ts';

function show(): void {
  registerCommands(PAGE_COMMANDS);
  startAutosave();
  guardWork();
  listenForArrivals();
  followPatch();
  previewWhileStopped();
  createApp(App).mount('#app');
  keepSiteOffline();
}

const obstacle = findObstacle();
if (obstacle) reportFailure('Sound cannot start', obstacle);
void openFirstPatch(show);
