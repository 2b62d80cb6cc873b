<script setup lang="ts">
import { computed, onMounted, shallowRef, useId, useTemplateRef, watch } from 'vue';
import { frame, toClientPoint } from '../state/camera.ts';
import { familyStyle } from '../ui/families.ts';
import { focusCanvas } from './focus.ts';
import { search, type SearchRequest } from './interaction.ts';
import { acceptResult, matchingResults, type SearchResult, resultsFor } from './search-results.ts';

const SIZE = { width: 290, height: 330, margin: 8 };

const { request } = defineProps<{ request: SearchRequest }>();

const id = useId();
const field = useTemplateRef('field');
const query = shallowRef('');
const active = shallowRef(0);
const results = resultsFor(request);
const shown = computed(() => matchingResults(results, query.value));
const opener = document.activeElement;

const prompt = request.cable
  ? 'Insert a node'
  : request.offersSockets
    ? `Connect ${request.socket?.port} to`
    : request.socket
      ? 'Add and connect a node'
      : 'Add a node';

const place = computed(() => {
  const [x, y] = toClientPoint(request.at);
  const { left = 0, top = 0, right = innerWidth } = frame.value?.getBoundingClientRect() ?? {};
  const within = (value: number, least: number, most: number): string =>
    `${Math.max(least + SIZE.margin, Math.min(value, most - SIZE.margin))}px`;
  return { left: within(x, left, right - SIZE.width), top: within(y - 18, top, innerHeight - SIZE.height) };
});

function close(): void {
  if (search.value === request) search.value = undefined;
}

function choose(result: SearchResult | undefined): void {
  if (!result) return;
  close();
  focusCanvas();
  acceptResult(result, request);
}

function cancel(): void {
  close();
  if (opener instanceof HTMLElement && frame.value?.contains(opener)) opener.focus({ preventScroll: true });
  else focusCanvas();
}

function step(by: number): void {
  active.value = (active.value + by + shown.value.length) % shown.value.length || 0;
  document.getElementById(`${id}-${active.value}`)?.scrollIntoView({ block: 'nearest' });
}

watch(query, () => {
  active.value = 0;
  document.getElementById(id)?.scrollTo(0, 0);
});
onMounted(() => field.value?.focus({ preventScroll: true }));
</script>

<template>
  <div class="node-search" role="dialog" :aria-label="prompt" :style="place">
    <input
      ref="field"
      v-model="query"
      role="combobox"
      autocomplete="off"
      autocapitalize="off"
      spellcheck="false"
      :aria-expanded="shown.length > 0"
      :aria-label="prompt"
      :aria-controls="id"
      :aria-activedescendant="shown.length > 0 ? `${id}-${active}` : undefined"
      :placeholder="`${prompt}…`"
      @keydown.down.prevent="step(1)"
      @keydown.up.prevent="step(-1)"
      @keydown.enter.prevent="$event.isComposing || choose(shown[active])"
      @keydown.esc.prevent="cancel"
      @keydown.tab.prevent="cancel"
      @blur="close"
    />
    <ul v-show="shown.length > 0" :id="id" role="listbox" aria-label="Matches" @mousedown.prevent>
      <li
        v-for="(result, index) in shown"
        :id="`${id}-${index}`"
        :key="result.type"
        role="option"
        :aria-selected="index === active"
        :class="{ socket: result.socket }"
        :style="familyStyle(result.family)"
        @pointermove="active = index"
        @click="choose(result)"
      >
        <span class="title">{{ result.title }}</span>
        <span class="note">{{ result.note }}</span>
      </li>
    </ul>
    <p @mousedown.prevent>{{ shown.length > 0 ? shown[active]?.summary : 'Nothing matches.' }}</p>
  </div>
</template>

<style scoped>
.node-search {
  position: fixed;
  z-index: 30;
  display: flex;
  flex-direction: column;
  width: 290px;
  max-height: 330px;
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: 9px;
  background: var(--surface-raised);
  box-shadow: var(--shadow);
}

input {
  flex: none;
  height: 36px;
  padding: 0 12px;
  border: 0;
  border-bottom: 1px solid var(--border);
  outline: 0;
  background: none;
}

ul {
  margin: 0;
  padding: 4px;
  overflow: auto;
}

li {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 4px 8px;
  border-radius: 5px;
  white-space: nowrap;
  cursor: pointer;
}

li::before {
  flex: none;
  width: 8px;
  height: 8px;
  border-radius: 2px;
  background: var(--family);
  content: '';
}

li.socket::before {
  border: 1.5px solid var(--family);
  border-radius: 50%;
  background: none;
}

li[aria-selected='true'] {
  background: color-mix(in srgb, var(--accent) 14%, transparent);
}

.title {
  flex: 1;
  overflow: hidden;
  text-overflow: ellipsis;
}

.note,
p {
  color: var(--text-muted);
  font-size: 11.5px;
}

p {
  flex: none;
  max-height: 84px;
  margin: 0;
  padding: 7px 12px;
  overflow: hidden;
  background: var(--surface);
}

p:empty {
  display: none;
}
</style>
