<script setup lang="ts">
import { type Component } from 'vue';

defineProps<{ icon: Component; label: string; hint?: string }>();
</script>

<template>
  <button type="button" class="ui-button icon-button" :aria-label="label" :title="hint ?? label">
    <component :is="icon" :size="16" :stroke-width="1.75" aria-hidden="true" />
  </button>
</template>

<style scoped>
.icon-button,
.icon-button:hover:enabled {
  width: 28px;
  padding: 0;
  border-color: transparent;
  background: none;
  color: var(--text-muted);
}

.icon-button:hover:enabled {
  background: var(--border);
  color: var(--text);
}

@media (pointer: coarse) {
  .icon-button,
  .icon-button:hover:enabled {
    width: 34px;
  }
}
</style>
