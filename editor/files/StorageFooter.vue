<script setup lang="ts">
import { ShieldAlert, ShieldCheck } from '@lucide/vue';
import { shallowRef } from 'vue';
import { downloadBackup, restoreFromFile } from './backups.ts';
import { install } from './installing.ts';
import { pickFile } from './pick-file.ts';
import { askToPersist, isPersistent } from './storage/persistence.ts';

const emit = defineEmits<{ changed: [] }>();

const isKept = shallowRef<boolean>();
const report = shallowRef<{ readonly text: string; readonly isRefusal?: boolean }>();

async function findIfKept(): Promise<void> {
  // Firefox asks the user, who may never answer, so what holds now is shown first.
  isKept.value = await isPersistent();
  isKept.value ||= await askToPersist();
}

async function tellOf(work: Promise<string>, failure: string): Promise<void> {
  report.value = undefined;
  report.value = await work.then(
    (text) => ({ text }),
    ({ message }: Error) => ({ text: `${failure} ${message}`, isRefusal: true }),
  );
  emit('changed');
}

const backUp = (): Promise<void> => tellOf(downloadBackup(), 'No backup was made.');
const restore = (): void =>
  pickFile('.json,application/json', (file) => tellOf(restoreFromFile(file), `“${file.name}” could not be restored.`));

void findIfKept();
</script>

<template>
  <div class="storage">
    <p v-if="isKept !== undefined" class="ui-hint standing" role="note" aria-label="Storage">
      <component :is="isKept ? ShieldCheck : ShieldAlert" :size="16" :class="{ kept: isKept }" aria-hidden="true" />
      <span v-if="isKept">
        These are kept in this browser only. It has agreed not to clear them, unless you clear the site’s data.
      </span>
      <span v-else>
        These are kept in this browser only, and it has not agreed to keep them. It may clear them when space runs
        short; Safari does after seven days away. Back them up, or install Sideband as an app.
      </span>
    </p>
    <div class="buttons">
      <button v-if="install" type="button" class="ui-button" @click="install().then(findIfKept)">Install</button>
      <button
        type="button"
        class="ui-button"
        title="Adds what this browser lacks, and replaces nothing"
        @click="restore"
      >
        Restore a backup
      </button>
      <button
        type="button"
        class="ui-button"
        title="Patches, versions, subpatches and settings, in one file"
        @click="backUp"
      >
        Back up
      </button>
    </div>
    <p class="report" :class="{ 'ui-hint refusal': report?.isRefusal }" role="status">{{ report?.text }}</p>
  </div>
</template>

<style scoped>
.storage {
  display: grid;
  padding: 12px 20px 14px;
  border-top: 1px solid var(--border);
}

.standing {
  display: flex;
  gap: 10px;
  margin: 0 0 10px;
}

svg {
  flex: none;
  margin-top: 1px;
}

.kept {
  color: var(--accent);
}

.buttons {
  display: flex;
  flex-wrap: wrap;
  justify-content: end;
  gap: 8px;
}

.report {
  margin: 0;
  overflow-wrap: anywhere;
}

.report:not(:empty) {
  margin-top: 10px;
}
</style>
