// The user's device chooses the sample rate, and that must not choose the sound.
import { expect, test } from 'vitest';
import { renderPatch } from '../../../patches/build/render.ts';
import { BUILT_IN } from '../../../patches/catalog/catalog.ts';
import { defaultPorts } from '../../../patches/catalog/ports.ts';
import { TECHNIQUE_FILES } from '../../../patches/catalog/technique-files.ts';
import { instrumentNames, readInstrument } from '../../../patches/library/instruments.ts';
import { octaveLevels, worstBand } from '../../support/measure.ts';
import { patchOf } from '../../support/patches.ts';
import { sweep } from '../../support/sweep.ts';

const HIGHER_RATES = sweep([88200, 96000, 192000], [88200]);
const ALL_RATES = [44100, ...HIGHER_RATES];

function expectSameSpectrum(patch, seconds, rates) {
  const levelsAt = (sampleRate) => {
    const input = [renderPatch(technique('tanh-osc', { brightness: 0.8, shape: 1 }), { seconds, sampleRate }).left];
    return octaveLevels(renderPatch(patch, { seconds, sampleRate, input, notes: [45, 64] }).left, sampleRate);
  };
  const usual = levelsAt(48000);
  for (const rate of rates) {
    const { error, where } = worstBand(levelsAt(rate), usual);
    expect.soft(error, `at ${rate} Hz, ${where}`).toBeLessThan(1.5);
  }
}

/** A technique on its own. One that works on a sound gets a sawtooth. */
function technique(type, set = {}) {
  const { inlets, outlets } = defaultPorts(BUILT_IN, type);
  const [heard] = [...inlets].find(([, { knob, follows, stepped }]) => !knob && !follows && !stepped) ?? [];
  const cables = `it.${outlets[0]}>out.left ${heard ? `saw.out>it.${heard}` : ''}`;
  return patchOf({ it: { type, set }, saw: { type: 'blit-saw' } }, cables);
}

const SOME_INSTRUMENTS = ['pulse-clav', 'highpass-shimmer', 'spsb-frequency-stack', 'vosim-talker', 'fm-chime'];

test.each(sweep(instrumentNames(), SOME_INSTRUMENTS))('%s has its 48 kHz spectrum at every rate', (name) => {
  expectSameSpectrum(readInstrument(name), sweep(2.5, 0.6), ALL_RATES);
});

/** At full brightness these are as bright as aliasing allows, which is less at 44.1 kHz. */
const AT_THE_LIMIT = ['modfm-pulse', 'modfm-saw', 'modfm-square', 'tanh-osc'];
/** Its band hangs from Nyquist, so at 44.1 kHz its partials lie elsewhere. */
const FROM_NYQUIST = ['modfm-highpass'];

const SOME_TECHNIQUES = ['modfm-saw', 'feedback-saw', 'resonator', 'breath', 'pd-saw'];

test.each(sweep([...TECHNIQUE_FILES.keys()], SOME_TECHNIQUES))('%s has its 48 kHz spectrum at every rate', (type) => {
  const isBound = [...AT_THE_LIMIT, ...FROM_NYQUIST].includes(type);
  expectSameSpectrum(technique(type), 0.5, isBound ? HIGHER_RATES : ALL_RATES);
});

const BRIGHT = [...TECHNIQUE_FILES.keys()].filter((type) => defaultPorts(BUILT_IN, type).inlets.has('brightness'));

test.each(sweep(BRIGHT, ['modfm-pulse']))('%s has it at half brightness too, even at 44.1 kHz', (type) => {
  expectSameSpectrum(technique(type, { brightness: 0.5 }), 0.5, ALL_RATES);
});

test.each(['white', 'pink'])('%s noise has its 48 kHz spectrum at every rate', (color) => {
  expectSameSpectrum(patchOf({ it: { type: 'noise', options: { color } } }, 'it.out>out.left'), 0.3, ALL_RATES);
});

test.each(ALL_RATES)('a random LFO takes the levels that it has at 48 kHz, at %i Hz', (rate) => {
  const patch = patchOf(
    { it: { type: 'lfo', options: { shape: 'random' }, set: { frequency: 97.3, phase: 0.7 } } },
    'it.out>out.left',
  );
  const levelsAt = (sampleRate) => [...new Set(renderPatch(patch, { seconds: 0.3, sampleRate }).left)];
  expect(levelsAt(rate)).toEqual(levelsAt(48000));
  expect(levelsAt(rate)).toHaveLength(30);
});
