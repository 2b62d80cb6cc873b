import { add, div, exp, exp2, feedback, gradual, max, mul, voiceControl } from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { audio, seconds } from '../definition/inlets.ts';

/** A glide has 1% left to go after its stated time. */
const GLIDE_TIME_CONSTANTS = Math.log(100);

export const note = defineNode({
  type: 'note',
  title: 'Note',
  family: 'performance',
  summary: 'The notes being played. All that is downstream runs once for each voice, up to an output or a voice mixer.',
  keywords: ['midi', 'keyboard', 'notein', 'poly', 'voice', 'mpe', 'aftertouch', 'portamento'],
  example: 'vowel-synth',
  inlets: {
    glide: seconds({ initial: 0, min: 0, max: 2, help: 'Time from one pitch to the next, in mono and legato mode.' }),
  },
  outlets: ['frequency', 'gate', 'velocity', 'trigger', 'pitch', 'pressure', 'slide', 'voice'],
  build: ({ glide }, { sampleRate, mode }) => {
    const decay = exp(div(-GLIDE_TIME_CONSTANTS / sampleRate, max(glide, 1e-9)));
    const behind = mode === 'poly' ? 0 : gradual(feedback((last) => mul(decay, add(last, voiceControl('leap')))));
    return {
      frequency: mul(voiceControl('frequency'), exp2(mul(behind, 1 / 12))),
      gate: voiceControl('gate'),
      velocity: voiceControl('velocity'),
      trigger: voiceControl('trigger'),
      pitch: add(voiceControl('pitch'), behind),
      pressure: voiceControl('pressure'),
      slide: voiceControl('slide'),
      voice: voiceControl('index'),
    };
  },
});

export const voiceMixer = defineNode({
  type: 'voice-mixer',
  title: 'Voice mixer',
  family: 'performance',
  summary: 'Adds up the voices, so that what follows runs only once. Put it before a reverb or a delay.',
  keywords: ['sum', 'poly', 'mixdown'],
  inlets: { left: audio({ mixesVoices: true }), right: audio({ mixesVoices: true, follows: 'left' }) },
  outlets: ['left', 'right'],
  build: ({ left, right }) => ({ left, right }),
});
