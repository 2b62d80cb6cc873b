<script setup lang="ts">
import { computed } from 'vue';
import { listCircuit } from '../../engine/compile/listing.ts';
import { compilePatch } from '../../patches/build/build.ts';
import { playable } from '../sound/program.ts';
import ScopeFrame from './ScopeFrame.vue';

const source = computed(() => playable.value?.source);
const sampleRate = computed(() => playable.value?.program.sampleRate);

/** Compiled without probes, which are the editor's business and not the patch's. */
const loop = computed(() => {
  if (!source.value) return undefined;
  const { circuit, program } = compilePatch(source.value, { sampleRate: sampleRate.value });
  return { text: listCircuit(circuit), ...program.operations };
});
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
    <pre tabindex="0" role="region" aria-label="Compiled loop">{{ loop?.text ?? 'The patch does not compile.' }}</pre>
  </ScopeFrame>
</template>

<style scoped>
pre {
  padding: 8px 12px;
  overflow: auto;
  font: 11.5px/1.55 var(--font-code);
}
</style>
