<script setup lang="ts">
import { patch } from '../state/document.ts';
import { choosePreset, currentPreset, isPresetAltered } from './presets.ts';
</script>

<template>
  <div class="presets" role="group" aria-label="Presets">
    <button
      v-for="name in patch.presets.keys()"
      :key="name"
      type="button"
      :class="{ altered: name === currentPreset && isPresetAltered }"
      :aria-pressed="name === currentPreset && !isPresetAltered"
      @click="choosePreset(name)"
    >
      {{ name }}
    </button>
  </div>
</template>

<style scoped>
.presets {
  display: flex;
  flex-wrap: wrap;
  gap: 4px;
  min-width: 0;
}

button {
  max-width: 100%;
  height: 26px;
  padding: 0 11px;
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: 17px;
  background: var(--surface-raised);
  font-size: 12.5px;
  text-overflow: ellipsis;
  white-space: nowrap;
  cursor: pointer;
}

button:hover {
  border-color: var(--cable);
}

button.altered {
  border: 1px dashed var(--accent);
  color: var(--accent);
}

button[aria-pressed='true'] {
  border-color: transparent;
  background: var(--accent);
  color: var(--on-accent);
}

@media (pointer: coarse) {
  button {
    height: 34px;
  }
}
</style>
