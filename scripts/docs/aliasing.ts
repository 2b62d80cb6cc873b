import { compilePatch } from '../../patches/build/build.ts';
import { listTypes } from '../../patches/catalog/catalog.ts';
import { amplitudeAt, decibels, harmonicsOf, strongestOther } from '../../test/support/measure.ts';
import { code, table } from './markdown.ts';
import { alone, SAMPLE_RATE, type Setting, steadySamples } from './render.ts';

/** Primes, so that aliases fall between the harmonics. */
const PITCHES = [113, 439, 1759, 4001];
const OVERSAMPLED_PITCH = 1759;
const TREBLE = { frequency: 439, harmonic: 23 };
/** Below this, float32 rounding is all that there is to measure. */
const FLOOR_DB = -120;

function shown(ratio: number): string {
  const level = Math.round(decibels(ratio));
  return level < FLOOR_DB ? `below −${-FLOOR_DB}` : String(level).replace('-', '−');
}

function alias(setting: Setting): string {
  const { frequency } = setting.set;
  const samples = steadySamples(setting);
  const stray = strongestOther(samples, harmonicsOf(frequency, SAMPLE_RATE), SAMPLE_RATE);
  return shown(stray.amplitude / amplitudeAt(samples, frequency, SAMPLE_RATE));
}

function treble(type: string): string {
  const { frequency, harmonic } = TREBLE;
  const samples = steadySamples({ type, set: { frequency } });
  return shown(amplitudeAt(samples, harmonic * frequency, SAMPLE_RATE) / amplitudeAt(samples, frequency, SAMPLE_RATE));
}

export function aliasingTable(): string {
  const oscillators = listTypes().filter(({ family }) => family === 'analog');
  return table(
    ['Oscillator', ...PITCHES.map((pitch) => `${pitch} Hz`), `${OVERSAMPLED_PITCH} Hz, 4×`, 'Treble', 'Cost'],
    oscillators.map(({ type }) => [
      code(type),
      ...PITCHES.map((frequency) => alias({ type, set: { frequency } })),
      alias({ type, set: { frequency: OVERSAMPLED_PITCH }, options: { oversample: 4 } }),
      treble(type),
      String(compilePatch(alone({ type, set: {} })).program.operations.perSample),
    ]),
  );
}
