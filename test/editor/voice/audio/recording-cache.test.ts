import { expect, test } from 'vitest';
import { keepRecording, recordingOf } from '../../../../editor/voice/audio/recording-cache.ts';

test('the four latest recordings are kept', () => {
  for (const name of 'abcdae') keepRecording(name, { name, samples: new Float32Array(), sampleRate: 8000, gain: 1 });
  expect([...'abcde'].filter((name) => recordingOf(name)).join('')).toBe('acde');
});
