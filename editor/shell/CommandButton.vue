<script setup lang="ts">
import { type Component, computed } from 'vue';
import { describeKey } from '../commands/keys.ts';
import { commands, isEnabled, runCommand } from '../commands/registry.ts';
import IconButton from './IconButton.vue';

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
