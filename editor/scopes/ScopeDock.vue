<script setup lang="ts">
import { defineAsyncComponent } from 'vue';
import { useProbe } from '../sound/probes.ts';
import SegmentedChoice from '../ui/controls/SegmentedChoice.vue';
import { preferenceAmong } from '../ui/preferences.ts';
import SpectrogramView from './SpectrogramView.vue';
import SpectrumView from './SpectrumView.vue';
import { watchedProbe } from './watched.ts';
import WatchedTitle from './WatchedTitle.vue';
import WaveformView from './WaveformView.vue';

const VIEWS = {
  waveform: WaveformView,
  spectrogram: SpectrogramView,
  loop: defineAsyncComponent(() => import('./LoopView.vue')),
};
const NAMES = Object.keys(VIEWS) as (keyof typeof VIEWS)[];

const view = preferenceAmong('dock-view', NAMES);

useProbe(() => watchedProbe.value, true);
</script>

<template>
  <section class="scopes" aria-label="Scopes">
    <SegmentedChoice v-model="view" class="views" label="View" :choices="NAMES" />
    <component :is="VIEWS[view]" class="first"><span class="under-views" /></component>
    <SpectrumView class="second"><WatchedTitle /></SpectrumView>
  </section>
</template>

<style scoped>
.scopes {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(300px, 2fr) minmax(0, 3fr);
  gap: 8px;
  min-width: 0;
  padding: 0 8px 8px;
}

/* The choice lies over the view's own tools, so that it keeps the focus as views come and go. */
.views,
.first {
  grid-area: 1 / 1;
}

.views {
  z-index: 1;
  place-self: start;
  margin-top: 4px;
}

.under-views {
  flex: 0 0 216px;
}

.second {
  grid-area: 1 / 2;
}

@media (max-width: 640px) {
  .scopes {
    grid-template-columns: 0 minmax(0, 1fr);
    gap: 0;
  }

  .views,
  .scopes .first {
    display: none;
  }
}
</style>
