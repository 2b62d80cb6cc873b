<script setup lang="ts">
import { Check, Pencil, Plus, Trash2, X } from '@lucide/vue';
import { computed, nextTick, shallowRef, useTemplateRef } from 'vue';
import { patch } from '../state/document.ts';
import IconButton from '../ui/IconButton.vue';
import PresetChoice from './PresetChoice.vue';
import { currentPreset, deletePreset, isPresetAltered, renamePreset, savePreset } from './presets.ts';

const bar = useTemplateRef('bar');
/** Present while a name is typed. With no `old` name, the preset is new. */
const naming = shallowRef<{ readonly old?: string }>();
const typed = shallowRef('');

const name = computed<string>(() => typed.value.trim());
const isTaken = computed<boolean>(() => name.value !== naming.value?.old && patch.value.presets.has(name.value));

async function showNaming(next: typeof naming.value): Promise<void> {
  naming.value = next;
  typed.value = next?.old ?? '';
  await nextTick();
  bar.value?.querySelector<HTMLElement>(next ? 'input' : '.new')?.focus();
  bar.value?.querySelector('input')?.select();
}

function finish(): void {
  const old = naming.value?.old;
  if (old === undefined) savePreset(name.value);
  else if (old !== name.value) renamePreset(old, name.value);
  void showNaming(undefined);
}
</script>

<template>
  <div ref="bar" class="preset-bar">
    <PresetChoice />
    <form v-if="naming" class="actions" @submit.prevent="finish" @keydown.esc="showNaming(undefined)">
      <span v-if="isTaken" class="ui-hint refusal" role="alert">Another preset has that name.</span>
      <input
        v-model="typed"
        class="ui-field"
        aria-label="Name of the preset"
        placeholder="Name"
        maxlength="60"
        :aria-invalid="isTaken"
      />
      <IconButton :icon="Check" type="submit" label="Keep this name" :disabled="isTaken || !name" />
      <IconButton :icon="X" label="Cancel" @click="showNaming(undefined)" />
    </form>
    <div v-else class="actions">
      <template v-if="currentPreset !== undefined">
        <button
          v-if="isPresetAltered"
          type="button"
          class="ui-button"
          :title="`Keep these settings as ${currentPreset}`"
          @click="savePreset(currentPreset)"
        >
          Update
        </button>
        <IconButton
          :icon="Pencil"
          :label="`Rename the preset ${currentPreset}`"
          @click="showNaming({ old: currentPreset })"
        />
        <IconButton :icon="Trash2" :label="`Delete the preset ${currentPreset}`" @click="deletePreset(currentPreset)" />
      </template>
      <button type="button" class="ui-button new" @click="showNaming({})">
        <Plus :size="14" aria-hidden="true" /> New preset
      </button>
    </div>
  </div>
</template>

<style scoped>
.preset-bar,
.actions {
  display: flex;
  align-items: center;
  gap: 4px;
}

.preset-bar {
  flex-wrap: wrap;
}

.actions {
  margin-left: auto;
}

input {
  width: 160px;
}
</style>
