import { audioInput } from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { audio } from '../definition/inlets.ts';
import { choice } from '../definition/options.ts';

export const output = defineNode({
  type: 'output',
  title: 'Output',
  family: 'io',
  summary: 'Sends sound to the speakers or the file, at unity gain. Voices add up here.',
  keywords: ['dac~', 'speakers', 'out'],
  inlets: { left: audio({ mixesVoices: true }), right: audio({ mixesVoices: true, follows: 'left' }) },
  outlets: [],
  build: () => ({}),
});

export const input = defineNode({
  type: 'input',
  title: 'Input',
  family: 'io',
  summary: 'Sound from the microphone or a file. A mono source comes out of both outlets.',
  keywords: ['adc~', 'microphone', 'mic'],
  inlets: {},
  outlets: ['left', 'right'],
  build: () => ({ left: audioInput(0), right: audioInput(1) }),
});

export const scope = defineNode({
  type: 'scope',
  title: 'Scope',
  family: 'io',
  summary: 'Shows a signal on the canvas.',
  keywords: ['oscilloscope', 'probe', 'waveform', 'spectrum', 'analyser'],
  picture: 'scope',
  options: { view: choice(['waveform', 'spectrum']) },
  inlets: { in: audio({ whole: true }) },
  outlets: [],
  build: () => ({}),
});
