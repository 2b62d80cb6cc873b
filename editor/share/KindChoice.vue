<script setup lang="ts" generic="Kind extends string">
defineProps<{ kinds: Record<string, { readonly title: string; readonly about: string }> }>();
const chosen = defineModel<Kind>({ required: true });
</script>

<template>
  <label v-for="({ title, about }, kind) in kinds" :key="kind" class="tick">
    <input v-model="chosen" type="radio" name="kind" :value="kind" />
    <span
      >{{ title }}<br /><span class="ui-hint">{{ about }}</span></span
    >
  </label>
</template>
