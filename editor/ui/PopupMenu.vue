<script setup lang="ts">
import { onMounted, shallowRef, useTemplateRef } from 'vue';
import { type Point } from '../../patches/format/patch.ts';
import { commands, isEnabled } from './commands.ts';
import { describeKey } from './shortcuts.ts';

const MARGIN = 8;

/** `sections` are lists of command ids. Those that cannot run now are left out. */
const { at, sections } = defineProps<{ label: string; at: Point; sections: readonly (readonly string[])[] }>();
/** `choose` comes without a command when the menu is dismissed by key. */
const emit = defineEmits<{ choose: [id?: string]; leave: [] }>();

const menu = useTemplateRef('menu');
const corner = shallowRef(at);

const offered = sections
  .map((ids) => ids.flatMap((id) => commands.get(id) ?? []).filter(isEnabled))
  .filter((section) => section.length > 0);

function pressKey(event: KeyboardEvent): void {
  const items = [...(menu.value?.querySelectorAll<HTMLElement>('[role=menuitem]') ?? [])];
  const index = items.indexOf(event.target as HTMLElement);
  const next = { ArrowDown: (index + 1) % items.length, ArrowUp: Math.max(index, 0) - 1, Home: 0, End: -1 }[event.key];
  if (next !== undefined) items.at(next)?.focus();
  else if (event.key === 'Enter' || event.key === ' ') items[index]?.click();
  else if (event.key === 'Escape' || event.key === 'Tab') emit('choose');
  else return;
  event.preventDefault();
}

onMounted(() => {
  const { offsetWidth = 0, offsetHeight = 0 } = menu.value ?? {};
  const within = (wanted: number, room: number): number => Math.max(MARGIN, Math.min(wanted, room - MARGIN));
  corner.value = [within(at[0], innerWidth - offsetWidth), within(at[1], innerHeight - offsetHeight)];
  menu.value?.focus({ preventScroll: true });
});
</script>

<template>
  <div
    ref="menu"
    class="popup-menu"
    role="menu"
    :aria-label="label"
    tabindex="-1"
    :style="{ left: `${corner[0]}px`, top: `${corner[1]}px` }"
    @keydown="pressKey"
    @focusout="menu?.contains($event.relatedTarget as Node | null) || emit('leave')"
    @contextmenu.prevent
  >
    <template v-for="(section, index) in offered" :key="index">
      <div v-if="index > 0" role="separator" />
      <div
        v-for="{ id, title, keys } in section"
        :key="id"
        role="menuitem"
        tabindex="-1"
        @pointermove="($event.currentTarget as HTMLElement).focus({ preventScroll: true })"
        @click="emit('choose', id)"
      >
        {{ title }}
        <kbd v-if="keys" aria-hidden="true">{{ describeKey(keys[0]) }}</kbd>
      </div>
    </template>
  </div>
</template>

<style scoped>
.popup-menu {
  position: fixed;
  z-index: 30;
  width: max-content;
  min-width: 220px;
  max-height: calc(100vh - 16px);
  padding: 4px;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: 9px;
  outline: 0;
  background: var(--surface-raised);
  box-shadow: var(--shadow);
}

[role='menuitem'] {
  display: flex;
  justify-content: space-between;
  gap: 24px;
  padding: 5px 9px;
  border-radius: 5px;
  outline: 0;
  cursor: pointer;
}

[role='menuitem']:focus {
  background: color-mix(in srgb, var(--accent) 14%, transparent);
}

[role='separator'] {
  margin: 4px 0;
  border-top: 1px solid var(--border);
}

kbd {
  color: var(--text-muted);
  font: inherit;
}

@media (pointer: coarse) {
  [role='menuitem'] {
    padding-block: 9px;
  }
}
</style>
