<script setup lang="ts">
import { defineAsyncComponent } from 'vue';
import PatchCanvas from '../canvas/PatchCanvas.vue';
import UnsavedDialog from '../files/UnsavedDialog.vue';
import InspectorPane from '../inspector/InspectorPane.vue';
import KeyboardDock from '../keyboard/KeyboardDock.vue';
import { browsed } from '../library/library.ts';
import PalettePane from '../palette/PalettePane.vue';
import ScopeDock from '../scopes/ScopeDock.vue';
import { shownView } from '../state/shown-view.ts';
import FailureNotice from '../ui/FailureNotice.vue';
import VoiceStrip from '../voice/VoiceStrip.vue';
import BottomDock from './BottomDock.vue';
import { releaseClickedButton } from './button-focus.ts';
import { inspectorShown, paletteShown } from './panes.ts';
import ProblemList from './ProblemList.vue';
import ShortcutsSheet from './ShortcutsSheet.vue';
import TopBar from './TopBar.vue';

const LibraryDialog = defineAsyncComponent(() => import('../library/LibraryDialog.vue'));
const PanelView = defineAsyncComponent(() => import('../panel/PanelView.vue'));
</script>

<template>
  <div class="page" @click.capture="releaseClickedButton">
    <TopBar />
    <div class="workspace">
      <PalettePane v-if="paletteShown && shownView === 'patch'" />
      <main>
        <div class="view"><PatchCanvas v-if="shownView === 'patch'" /><PanelView v-else /></div>
        <VoiceStrip />
        <ProblemList />
      </main>
      <InspectorPane v-if="inspectorShown && shownView === 'patch'" />
    </div>
    <BottomDock :stacked="shownView === 'panel'"><ScopeDock /><KeyboardDock /></BottomDock>
  </div>
  <FailureNotice />
  <LibraryDialog v-if="browsed" :instruments="browsed" />
  <UnsavedDialog />
  <ShortcutsSheet />
</template>

<style scoped>
.page {
  display: grid;
  grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
  height: 100%;
  overflow: clip;
}

.workspace {
  display: grid;
  grid-template: 'palette main inspector' minmax(0, 1fr) / auto minmax(0, 1fr) auto;
}

/* Upright, the canvas has height to spare and no width. */
@media (max-width: 1000px) and (orientation: portrait) {
  .workspace {
    grid-template: 'palette main' minmax(0, 1fr) 'inspector inspector' auto / auto minmax(0, 1fr);
  }
}

main {
  display: grid;
  grid-area: main;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
  min-width: 0;
}

.view {
  position: relative;
  isolation: isolate;
}
</style>
