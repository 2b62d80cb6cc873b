<script setup lang="ts">
import { watch } from 'vue';
import { announcement } from '../state/announcement.ts';

const MILLISECONDS = { news: 4000, refusal: 9000 };

watch(announcement, (shown, _, onCleanup) => {
  if (!shown) return;
  const timer = setTimeout(() => (announcement.value = undefined), MILLISECONDS[shown.isRefusal ? 'refusal' : 'news']);
  onCleanup(() => clearTimeout(timer));
});
</script>

<template>
  <div class="announcement" aria-live="polite">
    <p v-if="announcement" :class="{ refusal: announcement.isRefusal }">{{ announcement.text }}</p>
  </div>
</template>

<style scoped>
.announcement {
  position: absolute;
  inset: auto 12px 12px;
  display: flex;
  justify-content: center;
  pointer-events: none;
}

p {
  margin: 0;
  padding: 6px 12px;
  border: 1px solid var(--border);
  border-radius: 8px;
  background: var(--surface-raised);
  box-shadow: var(--shadow);
  overflow-wrap: anywhere;
}

.refusal {
  border-color: var(--danger);
}
</style>
