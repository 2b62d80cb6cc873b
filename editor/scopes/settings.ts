import { computed } from 'vue';
import { DEFAULT_SAMPLE_RATE } from '../../patches/build/build.ts';
import { playable } from '../sound/program.ts';
import { preferenceAmong } from '../ui/preferences.ts';
import { type FrequencyAxis } from './axes.ts';

export const SCALES = ['linear', 'log'] as const;
/** In Hz; 0 stands for Nyquist. */
export const FREQUENCY_RANGES: readonly number[] = [1000, 2000, 5000, 10_000, 0];
/** In seconds; 0 fits a few cycles. */
export const TIME_BASES: readonly number[] = [0, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5];

export const scale = preferenceAmong('spectrum-scale', SCALES);
export const frequencyRange = preferenceAmong('spectrum-range', FREQUENCY_RANGES, 10_000);
export const timeBase = preferenceAmong('time-base', TIME_BASES);

export const frequencyAxis = computed<FrequencyAxis>(() => {
  const nyquist = (playable.value?.program.sampleRate ?? DEFAULT_SAMPLE_RATE) / 2;
  return { scale: scale.value, highest: Math.min(frequencyRange.value || nyquist, nyquist) };
});
