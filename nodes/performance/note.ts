import {
  add,
  dyingAway,
  exp2,
  gradual,
  mul,
  sharePerSample,
  type Signal,
  TO_ONE_PERCENT,
  voiceControl,
} from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { audio, seconds } from '../definition/inlets.ts';
import { ifMapped, keyToHertz, struckKey } from '../definition/tuning.ts';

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
  build: ({ glide }, { sampleRate, mode, tuning }) => {
    const share = sharePerSample(glide, sampleRate, TO_ONE_PERCENT);
    const behind = mode === 'poly' ? 0 : gradual(dyingAway(voiceControl('leap'), share));
    const pitch = add(voiceControl('pitch'), behind);
    const played = (name: 'gate' | 'velocity' | 'trigger'): Signal => ifMapped(voiceControl(name), struckKey(), tuning);
    return {
      frequency: tuning ? keyToHertz(pitch, tuning) : mul(voiceControl('frequency'), exp2(mul(behind, 1 / 12))),
      gate: played('gate'),
      velocity: played('velocity'),
      trigger: played('trigger'),
      pitch,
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
