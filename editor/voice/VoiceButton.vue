<script setup lang="ts">
import { MessageSquareText, Mic } from '@lucide/vue';
import { defineAsyncComponent, onUnmounted, shallowRef } from 'vue';
import { registerCommands } from '../ui/commands.ts';
import IconButton from '../ui/IconButton.vue';
import { purpose } from './audio/purpose.ts';

const RecordingDialog = defineAsyncComponent(() => import('./RecordingDialog.vue'));
const SingDialog = defineAsyncComponent(() => import('./SingDialog.vue'));

const isSinging = shallowRef(false);

onUnmounted(
  registerCommands([
    { id: 'from-a-voice', title: 'From a voice', group: 'Files', run: () => (purpose.value = 'patch') },
    { id: 'sing-words', title: 'Sing words', group: 'Files', run: () => (isSinging.value = true) },
  ]),
);
</script>

<template>
  <IconButton
    :icon="Mic"
    label="From a voice"
    hint="Make a patch from a recording or your voice"
    @click="purpose = 'patch'"
  />
  <IconButton
    :icon="MessageSquareText"
    label="Sing words"
    hint="Make a patch that sings or says your words"
    @click="isSinging = true"
  />
  <Teleport v-if="isSinging" to="body"><SingDialog @close="isSinging = false" /></Teleport>
  <Teleport v-if="purpose" to="body"><RecordingDialog /></Teleport>
</template>
