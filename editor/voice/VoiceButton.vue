<script setup lang="ts">
import { Mic } from '@lucide/vue';
import { defineAsyncComponent } from 'vue';
import IconButton from '../ui/IconButton.vue';
import { purpose } from './audio/purpose.ts';

const RecordingDialog = defineAsyncComponent(() => import('./RecordingDialog.vue'));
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
