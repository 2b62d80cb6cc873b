<script setup lang="ts">
import {
  FilePlus,
  FolderOpen,
  Keyboard,
  LibraryBig,
  Moon,
  PanelLeft,
  PanelRight,
  Redo2,
  Save,
  Sun,
  Undo2,
} from '@lucide/vue';
import LevelMeter from '../audio/LevelMeter.vue';
import LoadFigure from '../audio/LoadFigure.vue';
import PlayButton from '../audio/PlayButton.vue';
import VolumeKnob from '../audio/VolumeKnob.vue';
import { runCommand } from '../commands/registry.ts';
import { history } from '../store/document.ts';
import CommandButton from './CommandButton.vue';
import { inspectorShown, paletteShown } from './panes.ts';
import PatchName from './PatchName.vue';
import { theme } from './theme.ts';
</script>

<template>
  <header class="top-bar">
    <div class="side">
      <CommandButton command="toggle-palette" :icon="PanelLeft" :aria-expanded="paletteShown" />
      <h1><img src="/icon.svg" alt="" width="20" height="20" /><span>Sideband</span></h1>
      <PatchName />
      <CommandButton command="undo" :icon="Undo2" :detail="history.undoLabel.value" />
      <CommandButton command="redo" :icon="Redo2" :detail="history.redoLabel.value" />
    </div>
    <div class="transport">
      <PlayButton />
      <div class="level"><VolumeKnob /><LevelMeter /></div>
      <LoadFigure />
    </div>
    <div class="side end">
      <button type="button" class="ui-button library" aria-label="Library" @click="runCommand('browse-library')">
        <LibraryBig :size="15" :stroke-width="1.75" aria-hidden="true" /><span>Library</span>
      </button>
      <CommandButton command="new-patch" :icon="FilePlus" />
      <CommandButton command="open-file" :icon="FolderOpen" />
      <CommandButton command="save-file" :icon="Save" />
      <span class="rule" />
      <CommandButton command="show-shortcuts" :icon="Keyboard" class="needs-keys" />
      <CommandButton command="toggle-theme" :icon="theme === 'dark' ? Sun : Moon" />
      <CommandButton command="toggle-inspector" :icon="PanelRight" :aria-expanded="inspectorShown" />
    </div>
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

.library {
  margin-right: 6px;
}

.rule {
  height: 18px;
  margin: 0 5px;
  border-left: 1px solid var(--border);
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

@media (max-width: 860px) {
  .library {
    margin: 0;
  }

  .library span,
  .rule {
    display: none;
  }
}

@media (max-width: 900px) and (pointer: coarse) {
  .needs-keys {
    display: none;
  }
}

@media (max-width: 740px) {
  .top-bar {
    flex-wrap: wrap;
  }

  .side:not(.end) {
    flex-basis: 200px;
  }
}
</style>
