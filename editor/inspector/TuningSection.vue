<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import { number } from '../../nodes/definition/options.ts';
import { PITCHES_OF_A, USUAL_A } from '../../patches/format/tuning.ts';
import { pickFile } from '../files/pick-file.ts';
import { openFile } from '../files/sources.ts';
import { patch } from '../state/document.ts';
import { formatKey, formatQuantity } from '../ui/controls/quantity.ts';
import IconButton from '../ui/IconButton.vue';
import TitledSection from '../ui/TitledSection.vue';
import OptionField from './OptionField.vue';
import { retune } from './tuning-files.ts';

const PITCH_OF_A = number({ initial: USUAL_A, ...PITCHES_OF_A });

const tuning = computed(() => patch.value.tuning ?? {});
const keyName = (key: number): string => (key >= 0 ? formatKey(key) : `key ${key}`);
</script>

<template>
  <TitledSection title="Tuning">
    <div v-if="tuning.scale" class="file">
      <span
        >{{ tuning.name ?? 'Scale' }} <span class="ui-hint">· {{ tuning.scale.length }} notes</span></span
      >
      <IconButton
        :icon="X"
        label="Remove the scale"
        @click="retune('Remove scale', { name: undefined, scale: undefined })"
      />
    </div>
    <p v-else class="ui-hint">Equal temperament</p>
    <div v-if="tuning.keymap" class="file">
      <span>
        {{ tuning.keymap.name ?? 'Keymap' }}
        <span class="ui-hint"
          >· {{ keyName(tuning.keymap.reference) }} is {{ formatQuantity(tuning.keymap.frequency, 'Hz') }}</span
        >
      </span>
      <IconButton :icon="X" label="Remove the keymap" @click="retune('Remove keymap', { keymap: undefined })" />
    </div>
    <OptionField
      v-else
      name="A, in Hz"
      :option="PITCH_OF_A"
      :value="tuning.a ?? USUAL_A"
      @change="retune('Set the pitch of A', { a: Number($event) })"
    />
    <p>
      <button
        type="button"
        class="ui-button"
        title="A scale (.scl) or a keyboard map (.kbm). You can also drop it on the page."
        @click="pickFile('.scl,.kbm,.txt', openFile)"
      >
        Load a Scala file
      </button>
    </p>
  </TitledSection>
</template>

<style scoped>
.file {
  display: flex;
  align-items: center;
  justify-content: space-between;
  margin-right: -6px;
  overflow-wrap: anywhere;
}
</style>
