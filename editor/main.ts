import './theme.css';
import { createApp } from 'vue';
import { findObstacle } from '../engine/runtime/live.ts';
import { readPatch } from '../patches/format/read.ts';
import App from './App.vue';
import { followPatch } from './audio/program.ts';
import { previewWhileStopped } from './audio/signals.ts';
import { registerCommands } from './commands/registry.ts';
import { replacePatch, warnBeforeLeaving } from './files/opening.ts';
import { openServedPatch } from './files/sources.ts';
import { FIRST_INSTRUMENT } from './library/first-visit.ts';
import { PAGE_COMMANDS } from './shell/commands.ts';
import { reportFailure } from './shell/failures.ts';

async function openFirstPatch(): Promise<void> {
  const served = new URLSearchParams(location.search).get('open');
  if (served === null || !(await openServedPatch(served))) await replacePatch(readPatch(FIRST_INSTRUMENT));
}

async function start(): Promise<void> {
  const obstacle = findObstacle();
  if (obstacle) reportFailure('Sound cannot start', obstacle);
  await openFirstPatch();
  registerCommands(PAGE_COMMANDS);
  warnBeforeLeaving();
  followPatch();
  previewWhileStopped();
  createApp(App).mount('#app');
}

void start();
