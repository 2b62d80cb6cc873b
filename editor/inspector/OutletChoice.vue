<script setup lang="ts">
import { probeName } from '../../patches/build/names.ts';
import { watchedProbe } from '../scopes/watched.ts';
import { probeAt, selection } from '../state/selection.ts';
import TitledSection from '../ui/TitledSection.vue';

const props = defineProps<{ node: string; outlets: readonly string[] }>();

function isWatched(port: string): boolean {
  return (
    watchedProbe.value !== undefined &&
    probeName(watchedProbe.value) === probeName(probeAt('outlet', { node: props.node, port }))
  );
}

function watchOutlet(port: string): void {
  selection.value = { nodes: new Set([props.node]), probe: probeAt('outlet', { node: props.node, port }) };
}
</script>

<template>
  <TitledSection title="Outlet on the scopes">
    <div class="buttons">
      <button
        v-for="port in outlets"
        :key="port"
        type="button"
        class="ui-button"
        :aria-pressed="isWatched(port)"
        @click="watchOutlet(port)"
      >
        {{ port }}
      </button>
    </div>
  </TitledSection>
</template>

<style scoped>
.ui-button[aria-pressed='true'] {
  border-color: var(--accent);
  color: var(--accent);
}
</style>
