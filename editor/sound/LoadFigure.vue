<script setup lang="ts">
import { computed } from 'vue';
import { dspLoad, isPlaying } from './session.ts';

/** From here on, dropouts are likely. */
const HEAVY = 0.7;

const figure = computed(() => {
  if (!isPlaying.value) return '–';
  return `${(100 * dspLoad.value).toFixed(dspLoad.value < 0.0995 ? 1 : 0)}%`;
});
</script>

<template>
  <p class="ui-hint" title="DSP load: the share of real time spent computing sound">
    DSP <span :class="{ heavy: dspLoad > HEAVY }">{{ figure }}</span>
  </p>
</template>

<style scoped>
p {
  width: 62px;
  white-space: nowrap;
}

span {
  color: var(--text);
}

.heavy {
  color: var(--danger);
}
</style>
