<script setup lang="ts">
// The text of a lyrics node on the level that is shown. A copy lies under the field, to light the syllable.
import { SkipBack } from '@lucide/vue';
import { computed, onBeforeUnmount, shallowRef, useTemplateRef, watch } from 'vue';
import { joinPath, type Probe } from '../../patches/build/names.ts';
import { useFrames } from '../scopes/frames.ts';
import { useProbe } from '../sound/probes.ts';
import { isPlaying } from '../sound/session.ts';
import { readTrace } from '../sound/signals.ts';
import { levelPath } from '../state/selection.ts';
import { onPressOutside } from '../ui/controls/press-outside.ts';
import { readLyrics, rewind, setText, textOf } from './lyrics.ts';

const TYPING_PAUSE_MS = 700;

const { node } = defineProps<{ node: string; label: string }>();

const [field, light] = [useTemplateRef('field'), useTemplateRef('light')];
const draft = shallowRef<string>();
const place = shallowRef(0);
let gesture = {};
let timer: ReturnType<typeof setTimeout> | undefined;

const text = computed<string>(() => draft.value ?? textOf(node));
const reading = computed(() => readLyrics(node, text.value));
const pieces = computed<string[]>(() => {
  const { from = 0, to = 0 } = reading.value.syllables.at(place.value) ?? {};
  return [text.value.slice(0, from), text.value.slice(from, to), `${text.value.slice(to)}\n`];
});
const probe = (): Probe => ({ path: joinPath(levelPath.value, node), side: 'outlet', port: 'syllable' });

/** A text that cannot be sung stays in the field, and the last good one goes on playing. */
function commit(): void {
  clearTimeout(timer);
  if (draft.value === undefined || reading.value.refusal) return;
  setText(node, draft.value, gesture);
  draft.value = undefined;
}

function type(): void {
  draft.value = field.value?.value;
  clearTimeout(timer);
  timer = setTimeout(commit, TYPING_PAUSE_MS);
}

function leave(): void {
  commit();
  gesture = {};
}

useProbe(probe, true);
useFrames(() => (place.value = Math.round((isPlaying.value && readTrace(probe())?.samples.at(-1)) || 0)));
watch(
  place,
  () => {
    const page = light.value?.closest('.page');
    if (page && light.value && document.activeElement !== field.value)
      page.scrollTop = light.value.offsetTop - page.clientHeight / 2;
  },
  { flush: 'post' },
);
watch(
  () => textOf(node),
  () => (draft.value = undefined),
);
onPressOutside(field, commit);
onBeforeUnmount(() => clearTimeout(timer));
</script>

<template>
  <div class="lyrics-box">
    <div class="page">
      <div class="sheet">
        <div class="words" aria-hidden="true">
          {{ pieces[0] }}<mark ref="light">{{ pieces[1] }}</mark
          >{{ pieces[2] }}
        </div>
        <textarea
          ref="field"
          class="words"
          placeholder="Type some words"
          spellcheck="false"
          :aria-label="label"
          :aria-invalid="reading.refusal !== undefined"
          :value="text"
          @input="type"
          @blur="leave"
          @keydown.escape="field?.blur()"
        />
      </div>
    </div>
    <div class="foot">
      <button type="button" class="ui-button" @click="rewind(node)">
        <SkipBack :size="14" aria-hidden="true" /> Back to the start
      </button>
      <p v-if="reading.refusal" class="ui-hint refusal" role="alert">{{ reading.refusal }}</p>
      <p v-else class="ui-hint">Syllables: {{ reading.syllables.length }}</p>
    </div>
  </div>
</template>

<style scoped>
.lyrics-box {
  display: grid;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
  gap: 8px;
}

.page {
  overflow-y: auto;
  border: 1px solid var(--border);
  border-radius: 8px;
  background: var(--canvas);
}

.page:focus-within {
  border-color: var(--accent);
}

.sheet {
  position: relative;
  min-height: 100%;
}

.words {
  padding: 10px 12px;
  color: transparent;
  font: inherit;
  font-size: var(--lyrics-size, 20px);
  line-height: 1.5;
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}

textarea.words {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  overflow: hidden;
  border: 0;
  outline: 0;
  background: none;
  color: var(--text);
  resize: none;
}

mark {
  border-radius: 3px;
  background: color-mix(in srgb, var(--accent) 38%, transparent);
  color: inherit;
}

.foot {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 6px 12px;
}

p {
  margin: 0;
  overflow-wrap: anywhere;
}
</style>
