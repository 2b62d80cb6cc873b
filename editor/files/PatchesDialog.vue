<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { reportFailure } from '../ui/failures.ts';
import ModalDialog from '../ui/ModalDialog.vue';
import SearchField from '../ui/SearchField.vue';
import PatchRow from './PatchRow.vue';
import { openStored } from './sources.ts';
import { describeStorageError, saveNow } from './storage/autosave.ts';
import { deletePatch, listPatches, type StoredPatch } from './storage/database.ts';
import StorageFooter from './StorageFooter.vue';
import { restoreVersion } from './versions.ts';

const emit = defineEmits<{ close: [] }>();

const patches = shallowRef<readonly StoredPatch[]>();
const trouble = shallowRef<string>();
const query = shallowRef('');
const found = computed(() =>
  patches.value?.filter(({ name }) => name.toLowerCase().includes(query.value.trim().toLowerCase())),
);

async function listAfter(change: Promise<void>): Promise<void> {
  try {
    await change;
    // Deleting a patch may have made room for the open one.
    await saveNow();
    patches.value = await listPatches();
  } catch (error) {
    trouble.value = describeStorageError(error);
  }
}

async function closeAfter(opening: Promise<boolean>): Promise<void> {
  await opening.catch((error: unknown) => reportFailure('That version could not be opened', error));
  emit('close');
}

const list = (): Promise<void> => listAfter(Promise.resolve());
void list();
</script>

<template>
  <ModalDialog title="My patches" @close="emit('close')">
    <template #tools><SearchField v-model="query" label="Search my patches" autofocus /></template>
    <div class="frame">
      <div class="patches">
        <ul>
          <PatchRow
            v-for="stored in found"
            :key="stored.id"
            :stored
            @open="closeAfter(openStored(stored))"
            @restore="closeAfter(restoreVersion(stored, $event))"
            @delete="listAfter(deletePatch(stored.id))"
          />
        </ul>
        <p v-if="trouble" class="ui-hint refusal" role="alert">{{ trouble }}</p>
        <p v-else-if="found?.length === 0" class="ui-hint" role="status">
          {{ query ? `No patch matches “${query}”.` : 'Every patch that you edit appears here.' }}
        </p>
      </div>
      <StorageFooter @changed="list" />
    </div>
  </ModalDialog>
</template>

<style scoped>
.frame {
  display: grid;
  grid-template: minmax(76px, 1fr) auto / minmax(0, 1fr);
  width: min(640px, 100vw - 34px);
  max-height: calc(100vh - 140px);
  overflow: auto;
}

.patches {
  overflow: auto;
}

.patches li:last-child {
  border-bottom: 0;
}

ul {
  margin: 0;
  padding: 0;
  list-style: none;
}

p {
  padding: 14px 20px;
}
</style>
