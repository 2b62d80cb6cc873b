<script setup lang="ts">
defineProps<{ title?: string }>();
</script>

<template>
  <section>
    <h3 v-if="title" class="ui-heading">{{ title }}</h3>
    <slot />
  </section>
</template>

<style scoped>
section {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 8px;
  padding: 12px 14px 14px;
  border-bottom: 1px solid var(--border);
}

section :slotted(p) {
  margin: 0;
}

section :slotted(.buttons) {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
}
</style>
