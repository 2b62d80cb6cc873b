<script setup lang="ts">
import { CircleAlert, Info, X } from '@lucide/vue';
import { failure } from './failures.ts';
import IconButton from './IconButton.vue';

const MOST_LINES = 6;

function shorten(reason: string): string {
  const lines = reason.split('\n');
  const more = lines.length - MOST_LINES;
  return more > 0 ? [...lines.slice(0, MOST_LINES), `… and ${more} more.`].join('\n') : reason;
}

function takeRemedy(): void {
  const remedy = failure.value?.remedy;
  failure.value = undefined;
  remedy?.run();
}
</script>

<template>
  <div v-if="failure" class="failure" :class="{ news: failure.isNews }" role="alert">
    <component :is="failure.isNews ? Info : CircleAlert" :size="16" aria-hidden="true" />
    <div>
      <strong>{{ failure.title }}</strong>
      <p>{{ shorten(failure.reason) }}</p>
      <button v-if="failure.remedy" type="button" class="ui-button remedy" @click="takeRemedy">
        {{ failure.remedy.label }}
      </button>
    </div>
    <IconButton :icon="X" label="Dismiss" @click="failure = undefined" />
  </div>
</template>

<style scoped>
.failure {
  --tone: var(--danger);

  position: fixed;
  inset: 56px 16px auto;
  z-index: 50;
  display: flex;
  gap: 10px;
  width: fit-content;
  max-width: 560px;
  margin: auto;
  padding: 8px 8px 12px 14px;
  border: 1px solid var(--tone);
  border-radius: 8px;
  background: var(--surface-raised);
  box-shadow: var(--shadow);
  overflow-wrap: anywhere;
}

.failure > svg {
  flex: none;
  margin-top: 6px;
  color: var(--tone);
}

.failure > div {
  padding-top: 4px;
}

.news {
  --tone: var(--accent);
}

.remedy {
  margin-top: 8px;
}

strong {
  font-weight: 600;
}

p {
  margin: 2px 0 0;
  white-space: pre-line;
}
</style>
