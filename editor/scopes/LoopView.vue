<script setup lang="ts">
import { shallowRef, watch } from 'vue';
import { inBackground } from '../sound/background.ts';
import { playable } from '../sound/program.ts';
import type { Listing } from '../sound/worker-tasks.ts';
import ScopeFrame from './ScopeFrame.vue';

const loop = shallowRef<Listing>();

watch(playable, async (now) => (loop.value = now && (await inBackground('listing'))), { immediate: true });
</script>

<template>
  <ScopeFrame>
    <template #tools>
      <slot />
      <span
        v-if="loop"
        class="readout"
        :title="`Vector instructions of arithmetic, with sin, exp and the like written out. A change of knob costs ${loop.perUpdate} more.`"
      >
        {{ loop.perSample }} operations a sample
      </span>
    </template>
    <pre tabindex="0" role="region" aria-label="Compiled loop">{{
      playable ? loop?.text : 'The patch does not compile.'
    }}</pre>
  </ScopeFrame>
</template>

<style scoped>
pre {
  padding: 8px 12px;
  overflow: auto;
  font: 11.5px/1.55 var(--font-code);
}
</style>
