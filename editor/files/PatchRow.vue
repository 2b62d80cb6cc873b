<script setup lang="ts">
import { Download, History, Trash2 } from '@lucide/vue';
import { shallowRef } from 'vue';
import IconButton from '../ui/IconButton.vue';
import { download, fileNameFor } from './download.ts';
import { trackedId } from './storage/autosave.ts';
import { listVersions, type StoredPatch, type Version } from './storage/database.ts';
import { withSounds } from './storage/sounds.ts';
import { describeTime, describeVersion } from './versions.ts';

const { stored } = defineProps<{ stored: StoredPatch }>();
defineEmits<{ open: []; restore: [version: Version]; delete: [] }>();

const versions = shallowRef<readonly Version[]>();
const isDoomed = shallowRef(false);

async function toggleVersions(): Promise<void> {
  versions.value = versions.value ? undefined : await listVersions(stored.id);
}

const save = async (): Promise<void> =>
  download(fileNameFor(stored.name, 'json'), await withSounds(stored.text), 'application/json');
</script>

<template>
  <li>
    <div v-if="isDoomed" class="row">
      <span class="grow">Delete “{{ stored.name }}” and its versions for good?</span>
      <button type="button" class="ui-button" @click="isDoomed = false">Keep</button>
      <button type="button" class="ui-button danger" @click="$emit('delete')">Delete</button>
    </div>
    <div v-else class="row">
      <button type="button" class="grow name" @click="$emit('open')">{{ stored.name }}</button>
      <span class="ui-hint">{{ stored.id === trackedId() ? 'Open now' : describeTime(stored.savedAt) }}</span>
      <IconButton :icon="History" label="Earlier versions" :aria-expanded="Boolean(versions)" @click="toggleVersions" />
      <IconButton :icon="Download" label="Download" @click="save" />
      <IconButton :icon="Trash2" label="Delete" @click="isDoomed = true" />
    </div>
    <div v-if="versions" class="versions">
      <div v-for="version in versions" :key="version.revision" class="row">
        <span>{{ version.revision === 0 ? 'As first opened' : describeTime(version.savedAt) }}</span>
        <span class="grow ui-hint">{{ describeVersion(version, stored) }}</span>
        <button type="button" class="ui-button" @click="$emit('restore', version)">Restore</button>
      </div>
      <p v-if="versions.length === 0" class="ui-hint">There are no earlier versions yet.</p>
    </div>
  </li>
</template>

<style scoped>
li {
  padding: 2px 12px 2px 20px;
  border-bottom: 1px solid var(--border);
}

.row {
  display: flex;
  align-items: center;
  gap: 8px;
  min-height: 38px;
  white-space: nowrap;
}

.grow {
  flex: 1;
  overflow: hidden;
  text-overflow: ellipsis;
}

.name {
  align-self: stretch;
  padding: 0;
  border: 0;
  background: none;
  font-weight: 600;
  text-align: left;
  cursor: pointer;
}

.name:hover {
  color: var(--accent);
}

.danger {
  color: var(--danger);
}

.versions {
  margin-bottom: 8px;
  padding-left: 12px;
  border-left: 2px solid var(--border);
}
</style>
