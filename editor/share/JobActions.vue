<script setup lang="ts">
import { type JobRunner } from './jobs.ts';

defineProps<{ jobs: JobRunner; action: string }>();
</script>

<template>
  <template v-if="jobs.progress.value !== undefined">
    <progress aria-label="Progress" :value="jobs.progress.value" />
    <button type="button" class="ui-button" @click="jobs.cancel()">Cancel</button>
  </template>
  <button class="ui-button primary" autofocus :disabled="jobs.progress.value !== undefined">{{ action }}</button>
</template>
