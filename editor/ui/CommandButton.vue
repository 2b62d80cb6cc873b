<script setup lang="ts">
import { type Component, computed } from 'vue';
import { commands, isEnabled, runCommand } from './commands.ts';
import IconButton from './IconButton.vue';
import { describeKey } from './shortcuts.ts';

/** `detail` says what the command would act on. */
const props = defineProps<{ command: string; icon: Component; detail?: string }>();

const found = computed(() => commands.get(props.command));
const hint = computed(() => {
  const [key] = found.value?.keys ?? [];
  return [found.value?.title, props.detail && `“${props.detail}”`, key && `(${describeKey(key)})`]
    .filter(Boolean)
    .join(' ');
});
</script>

<template>
  <IconButton
    v-if="found"
    :icon="icon"
    :label="found.title"
    :hint="hint"
    :disabled="!isEnabled(found)"
    @click="runCommand(command)"
  />
</template>
