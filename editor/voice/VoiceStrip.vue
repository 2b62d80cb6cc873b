<script setup lang="ts">
import { computed, defineAsyncComponent } from 'vue';
import { graphsOf } from '../../patches/format/patch.ts';
import { patch } from '../state/document.ts';

const TrackStrip = defineAsyncComponent(() => import('./tracks/TrackStrip.vue'));
const InputStrip = defineAsyncComponent(() => import('./input/InputStrip.vue'));

const types = computed<ReadonlySet<string>>(
  () => new Set(graphsOf(patch.value).flatMap(([, { nodes }]) => [...nodes.values()].map(({ type }) => type))),
);
</script>

<template>
  <div>
    <TrackStrip v-if="types.has('track-player')" />
    <InputStrip v-if="types.has('input')" />
  </div>
</template>
