<script setup lang="ts">
import { type Component, shallowRef, useTemplateRef } from 'vue';
import { type Point } from '../../patches/format/patch.ts';
import { runCommand } from './commands.ts';
import IconButton from './IconButton.vue';
import PopupMenu from './PopupMenu.vue';

/** `sections` are lists of command ids. */
defineProps<{ label: string; icon: Component; sections: readonly (readonly string[])[]; worded?: boolean }>();

const holder = useTemplateRef('holder');
const corner = shallowRef<Point>();
/** A press on the button first takes the focus from an open menu, which closes it. */
const wasOpen = shallowRef(false);

function toggle({ detail }: MouseEvent): void {
  const { left = 0, bottom = 0 } = holder.value?.getBoundingClientRect() ?? {};
  corner.value = wasOpen.value && detail > 0 ? undefined : [left, bottom + 4];
}

function choose(id?: string): void {
  corner.value = undefined;
  // After a choice, Space should play and not open the menu again.
  if (id) runCommand(id);
  else holder.value?.querySelector('button')?.focus();
}
</script>

<template>
  <div ref="holder" class="holder" @pointerdown="wasOpen = corner !== undefined">
    <button
      v-if="worded"
      type="button"
      class="ui-button worded"
      aria-haspopup="menu"
      :aria-label="label"
      :aria-expanded="corner !== undefined"
      @click="toggle"
    >
      <component :is="icon" :size="15" :stroke-width="1.75" aria-hidden="true" /><span>{{ label }}</span>
    </button>
    <IconButton v-else :icon :label aria-haspopup="menu" :aria-expanded="corner !== undefined" @click="toggle" />
    <PopupMenu v-if="corner" :label :sections :at="corner" @choose="choose" @leave="corner = undefined" />
  </div>
</template>

<style scoped>
.holder {
  display: flex;
}
</style>
