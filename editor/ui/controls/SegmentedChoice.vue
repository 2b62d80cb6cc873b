<script setup lang="ts" generic="Choice extends string">
defineProps<{ label: string; choices: readonly Choice[] }>();
const chosen = defineModel<Choice>({ required: true });
</script>

<template>
  <div class="segments" role="group" :aria-label="label">
    <button
      v-for="choice in choices"
      :key="choice"
      type="button"
      :aria-pressed="choice === chosen"
      @click="chosen = choice"
    >
      {{ choice.charAt(0).toUpperCase() + choice.slice(1) }}
    </button>
  </div>
</template>

<style scoped>
.segments {
  display: flex;
  flex: none;
  gap: 2px;
}

button {
  height: 24px;
  padding: 0 8px;
  border: 0;
  border-radius: 4px;
  background: none;
  color: var(--text-muted);
  font-size: 12px;
  white-space: nowrap;
  cursor: pointer;
}

button:hover {
  color: var(--text);
}

button[aria-pressed='true'] {
  background: var(--grid);
  color: var(--text);
}
</style>
