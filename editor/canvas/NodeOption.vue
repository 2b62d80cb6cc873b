<script setup lang="ts">
import { type Shape } from '../../patches/edit/node-geometry.ts';
import { setOption } from '../state/edits.ts';
import InlineText from './InlineText.vue';
import { typing } from './interaction.ts';

const { id, shown } = defineProps<{ id: string; shown: NonNullable<Shape['option']>; isCurrent: boolean }>();
defineEmits<{ close: [byKey: boolean] }>();

function choose(event: Event): void {
  const { selectedIndex } = event.target as HTMLSelectElement;
  if (shown.option.kind === 'choice') setOption(id, shown.name, shown.option.choices[selectedIndex]);
}
</script>

<template>
  <div class="option" :style="{ top: `${shown.top}px`, height: `${shown.height}px` }">
    <select
      v-if="shown.option.kind === 'choice'"
      :value="String(shown.value)"
      :aria-label="shown.name"
      :title="shown.name"
      :tabindex="isCurrent ? 0 : -1"
      @change="choose"
      @pointerdown.stop
      @dblclick.stop
    >
      <option v-for="choice in shown.option.choices" :key="choice">{{ choice }}</option>
    </select>
    <code v-else title="Double-click to edit" @dblclick.stop="typing = { id, field: 'option' }">
      {{ shown.lines.join('\n') }}
    </code>
    <InlineText
      v-if="typing?.id === id && typing.field === 'option'"
      class="source"
      :text="String(shown.value)"
      :label="shown.name"
      @enter="setOption(id, shown.name, $event)"
      @close="$emit('close', $event)"
    />
  </div>
</template>

<style scoped>
.option {
  position: absolute;
  inset-inline: 0;
}

select {
  position: absolute;
  inset: 2px 5px 0;
  width: calc(100% - 10px);
  height: calc(100% - 2px);
  padding: 0 16px 0 5px;
  border: 0;
  border-radius: 4px;
  background-color: var(--surface-raised);
  cursor: pointer;
}

select:hover {
  background-color: var(--canvas);
}

code {
  display: block;
  padding: 4px 0 0 7px;
  overflow: hidden;
  font: 11px/14px var(--font-code);
  white-space: pre-line;
}

.option .source {
  width: max(100%, 250px);
  font-family: var(--font-code);
}
</style>
