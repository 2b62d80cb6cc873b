<script setup lang="ts">
import { useId } from 'vue';

/** A `wide` field goes under its label, and not beside it. */
defineProps<{ label: string; help?: string; wide?: boolean }>();
const id = useId();
</script>

<template>
  <div class="field-row" :class="{ wide }">
    <label :for="id">{{ label }}</label>
    <slot :id="id" :aria-describedby="help && `${id}-help`" />
    <p v-if="help" :id="`${id}-help`" class="ui-hint">{{ help }}</p>
  </div>
</template>

<style scoped>
.field-row {
  display: grid;
  grid-template-columns: 80px minmax(0, 1fr);
  gap: 4px 6px;
  align-items: center;
  font-size: 12.5px;
}

.wide {
  grid-template-columns: minmax(0, 1fr);
}

.field-row :deep(p) {
  grid-column: 1 / -1;
  font-size: 11.5px;
}
</style>
