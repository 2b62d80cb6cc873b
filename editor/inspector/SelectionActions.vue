<script setup lang="ts">
import { computed } from 'vue';
import { commands, isEnabled, runCommand } from '../ui/commands.ts';
import { describeKey } from '../ui/shortcuts.ts';
import TitledSection from '../ui/TitledSection.vue';

/** By command: short names for what a finger, with no keys, would otherwise miss. */
const LABELS = {
  'toggle-bypass': 'Bypass',
  'toggle-mute': 'Mute',
  duplicate: 'Duplicate',
  group: 'Group',
  ungroup: 'Ungroup',
  'save-subpatch': 'Save to palette',
  delete: 'Delete',
};

const actions = computed(() =>
  Object.entries(LABELS).flatMap(([id, label]) => {
    const command = commands.get(id);
    const key = command?.keys?.[0];
    return command && isEnabled(command)
      ? [{ id, label, hint: command.title + (key ? ` (${describeKey(key)})` : '') }]
      : [];
  }),
);
</script>

<template>
  <TitledSection v-if="actions.length > 0">
    <div class="buttons">
      <button
        v-for="{ id, label, hint } in actions"
        :key="id"
        type="button"
        class="ui-button"
        :title="hint"
        @click="runCommand(id)"
      >
        {{ label }}
      </button>
    </div>
  </TitledSection>
</template>

<style scoped>
.ui-button {
  padding: 0 8px;
  font-size: 12px;
}
</style>
