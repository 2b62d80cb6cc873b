<script setup lang="ts">
import { Search } from '@lucide/vue';

defineOptions({ inheritAttrs: false });
defineProps<{ label: string }>();
const query = defineModel<string>({ required: true });
</script>

<template>
  <div class="search-field">
    <Search :size="14" aria-hidden="true" />
    <input
      v-model="query"
      v-bind="$attrs"
      class="ui-field"
      type="search"
      autocomplete="off"
      spellcheck="false"
      :aria-label="label"
      :placeholder="label"
    />
  </div>
</template>

<style scoped>
.search-field {
  position: relative;
  display: flex;
  align-items: center;
  min-width: 0;
}

svg {
  position: absolute;
  left: 8px;
  color: var(--text-muted);
}

input {
  padding-left: 27px;
}
</style>
