<script setup lang="ts">
import { Mic } from '@lucide/vue';
import { defineAsyncComponent } from 'vue';
import { registerFileKind } from '../files/kinds.ts';
import IconButton from '../shell/IconButton.vue';
import { purpose, RECORDINGS } from './entry.ts';

const RecordingDialog = defineAsyncComponent(() => import('./RecordingDialog.vue'));
registerFileKind(RECORDINGS);
</script>

<template>
  <IconButton
    :icon="Mic"
    label="From a voice"
    hint="Make a patch from a recording or your voice"
    @click="purpose = 'patch'"
  />
  <Teleport v-if="purpose" to="body"><RecordingDialog /></Teleport>
</template>
