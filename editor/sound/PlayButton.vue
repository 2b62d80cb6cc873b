<script setup lang="ts">
import { Play, Square } from '@lucide/vue';
import { isPlaying, isStarting, togglePlay } from './session.ts';
</script>

<template>
  <button
    type="button"
    class="ui-button play"
    :class="{ primary: !isPlaying }"
    :aria-busy="isStarting"
    title="Play or stop (Space)"
    @click="togglePlay"
  >
    <component :is="isPlaying ? Square : Play" :size="12" fill="currentColor" aria-hidden="true" />
    {{ isPlaying ? 'Stop' : 'Play' }}
  </button>
</template>

<style scoped>
.play {
  width: 76px;
  height: 30px;
  font-weight: 600;
}

.play:not(.primary) {
  border-color: var(--accent);
  color: var(--accent);
}

.play:focus-visible {
  outline-offset: 2px;
}

.play[aria-busy='true'] {
  cursor: progress;
}
</style>
