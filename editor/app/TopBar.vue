<script setup lang="ts">
import {
  Ellipsis,
  FilePlus,
  FolderOpen,
  History,
  LibraryBig,
  Moon,
  PanelLeft,
  PanelRight,
  Redo2,
  Save,
  Share2,
  Sun,
  Undo2,
} from '@lucide/vue';
import LevelMeter from '../scopes/LevelMeter.vue';
import RecordButton from '../share/RecordButton.vue';
import LoadFigure from '../sound/LoadFigure.vue';
import PlayButton from '../sound/PlayButton.vue';
import VolumeKnob from '../sound/VolumeKnob.vue';
import { history } from '../state/document.ts';
import CommandButton from '../ui/CommandButton.vue';
import CommandMenu from '../ui/CommandMenu.vue';
import { runCommand } from '../ui/commands.ts';
import { isPhone } from '../ui/phone.ts';
import { theme } from '../ui/theme.ts';
import VoiceButton from '../voice/VoiceButton.vue';
import { shownDialog } from './dialogs.ts';
import { inspectorShown, paletteShown } from './panes.ts';
import PatchName from './PatchName.vue';
import ViewSwitch from './ViewSwitch.vue';

const SHARING = [
  ['share-link', 'export-plugin', 'export-instrument'],
  ['record', 'render-wav'],
];
const MORE = [
  ['new-patch', 'open-file', 'open-in-place', 'my-patches'],
  ['save-file', 'save-as'],
  ['show-shortcuts', 'toggle-theme', 'install'],
];
/** A phone's bar has one row, and the menu has the rest. */
const MORE_ON_PHONE = [
  ['redo', 'toggle-palette', 'toggle-inspector'],
  ['new-patch', 'open-file', 'my-patches', 'save-file'],
  SHARING.flat(),
  ['from-a-voice', 'sing-words', 'toggle-theme', 'install'],
];
</script>

<template>
  <header class="top-bar" :class="{ phone: isPhone }">
    <div class="side">
      <CommandButton v-if="!isPhone" command="toggle-palette" :icon="PanelLeft" :aria-expanded="paletteShown" />
      <h1><img src="/icon.svg" alt="" width="20" height="20" /><span>Sideband</span></h1>
      <PatchName />
      <CommandButton command="undo" :icon="Undo2" :detail="history.undoLabel.value" />
      <CommandButton v-if="!isPhone" command="redo" :icon="Redo2" :detail="history.redoLabel.value" />
    </div>
    <div class="transport">
      <PlayButton />
      <RecordButton />
      <div v-if="!isPhone" class="level"><VolumeKnob /><LevelMeter /></div>
      <LoadFigure class="load" />
    </div>
    <div class="side end">
      <ViewSwitch />
      <button type="button" class="ui-button worded" aria-label="Library" @click="runCommand('browse-library')">
        <LibraryBig :size="15" :stroke-width="1.75" aria-hidden="true" /><span>Library</span>
      </button>
      <CommandMenu v-if="!isPhone" label="Share" :icon="Share2" :sections="SHARING" worded />
      <div class="voice"><VoiceButton /></div>
      <div class="also-in-menu">
        <CommandButton command="new-patch" :icon="FilePlus" />
        <CommandButton command="open-file" :icon="FolderOpen" />
        <CommandButton command="save-file" :icon="Save" />
        <CommandButton command="my-patches" :icon="History" />
        <CommandButton command="toggle-theme" :icon="theme === 'dark' ? Sun : Moon" />
      </div>
      <CommandMenu label="More" :icon="Ellipsis" :sections="isPhone ? MORE_ON_PHONE : MORE" />
      <CommandButton v-if="!isPhone" command="toggle-inspector" :icon="PanelRight" :aria-expanded="inspectorShown" />
    </div>
    <Teleport to="body"><component :is="shownDialog" v-if="shownDialog" @close="shownDialog = undefined" /></Teleport>
  </header>
</template>

<style scoped>
.top-bar {
  display: flex;
  align-items: center;
  gap: 4px 16px;
  min-height: 46px;
  padding: 4px 8px;
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}

.side,
.transport,
h1 {
  display: flex;
  align-items: center;
}

.side {
  flex: 1 1 0;
  gap: 2px;
  min-width: 0;
}

.end {
  justify-content: end;
  min-width: max-content;
}

h1 {
  gap: 8px;
  margin: 0 8px 0 6px;
  font-size: 14px;
  font-weight: 650;
  letter-spacing: -0.01em;
}

.transport {
  gap: 12px;
}

.level {
  display: grid;
  gap: 2px;
  width: 140px;
}

.end :deep(.worded) {
  margin-right: 4px;
}

.also-in-menu,
.voice {
  display: contents;
}

@media (max-width: 1240px) {
  .also-in-menu {
    display: none;
  }
}

@media (max-width: 1100px) {
  /* Out of sight, but still the page's heading. */
  h1 {
    position: absolute;
    clip-path: inset(50%);
  }

  .top-bar,
  .transport {
    column-gap: 8px;
  }

  .level {
    width: 112px;
  }
}

@media (max-width: 960px) {
  .end :deep(.worded) {
    margin: 0;
  }

  .end :deep(.worded span) {
    display: none;
  }
}

/* The name needs the room. Record is also under Share, and the load comes back when it matters. */
@media (max-width: 860px) {
  .transport > .record,
  .transport > .load:not(:has(.heavy)) {
    display: none;
  }
}

.phone,
.phone .transport {
  gap: 4px;
}

.phone .end {
  flex: none;
}

.phone .voice {
  display: none;
}

/* The word stays for screen readers. */
.phone .transport > .play {
  justify-content: center;
  gap: 0;
  width: 40px;
  font-size: 0;
}
</style>
