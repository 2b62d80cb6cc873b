<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { computed, shallowRef, watch } from 'vue';
import { captureVowel, type VowelFormant } from '../../../engine/analysis/capture.ts';
import { AnalysisError } from '../../../engine/analysis/tracks.ts';
import { SUNG_VOWELS } from '../../../nodes/formants/sung-vowels.ts';
import { storeVowelRow } from '../../panel/formant-rows.ts';
import IconButton from '../../ui/IconButton.vue';
import { forgetVowels, myVowels, singWithMyVowels } from './my-vowels.ts';
import { analysis } from './shown-player.ts';
import { type Span } from './view.ts';

const props = defineProps<{ stretch: Span | undefined }>();

const outcome = shallowRef<{ readonly text: string; readonly isRefusal?: boolean }>();
const hasVowels = computed<boolean>(() => myVowels.value.some(Boolean));
watch([() => props.stretch, hasVowels], () => (outcome.value = undefined), { flush: 'sync' });

const describe = ([first, second]: readonly VowelFormant[]): string =>
  `F1 ${first.frequency} Hz, F2 ${second.frequency} Hz`;

function capture(vowel: number): void {
  if (!analysis.value || !props.stretch) return;
  try {
    const row = captureVowel(analysis.value, props.stretch.from, props.stretch.to);
    myVowels.value = myVowels.value.with(vowel, row);
    const where = storeVowelRow(row, vowel) ? ' It is in this patch’s table too.' : '';
    outcome.value = { text: `Kept as ${SUNG_VOWELS[vowel]}: ${describe(row)}.${where}` };
  } catch (error) {
    if (!(error instanceof AnalysisError)) throw error;
    outcome.value = { text: error.message, isRefusal: true };
  }
}
</script>

<template>
  <p class="ui-hint outcome" :class="{ refusal: outcome?.isRefusal }" role="status">
    {{
      outcome?.text ??
      (stretch ? 'Which vowel is it?' : 'Drag over a held vowel in the picture, then press its letter.')
    }}
  </p>
  <div class="buttons">
    <button
      v-for="(row, vowel) in myVowels"
      :key="vowel"
      type="button"
      class="ui-button"
      :class="{ kept: row }"
      :aria-label="`${row ? 'Replace' : 'Keep as'} ${SUNG_VOWELS[vowel]}`"
      :title="row ? describe(row) : undefined"
      :disabled="!stretch"
      @click="capture(vowel)"
    >
      {{ SUNG_VOWELS[vowel] }}{{ row ? ' ✓' : '' }}
    </button>
  </div>
  <div class="buttons">
    <button type="button" class="ui-button primary" :disabled="!hasVowels" @click="singWithMyVowels">
      Sing with my vowels
    </button>
    <IconButton :icon="Trash2" label="Forget my vowels" :disabled="!hasVowels" @click="forgetVowels" />
  </div>
</template>

<style scoped>
.outcome {
  flex: 1;
}

.kept {
  color: var(--accent);
}
</style>
