import {
  abs,
  approach,
  greater,
  max,
  select,
  sharePerSample,
  type Signal,
  sqrt,
  square,
} from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { audio, seconds } from '../definition/inlets.ts';
import { choice } from '../definition/options.ts';

export const envelopeFollower = defineNode({
  type: 'envelope-follower',
  title: 'Envelope follower',
  family: 'analysis',
  summary: 'The level of a sound, as a control signal.',
  formula: 'attack and release are time constants: 63% of a jump takes that long',
  keywords: ['amplitude', 'level', 'rms', 'peak', 'env~', 'detector', 'loudness'],
  example: 'voice-follower',
  options: { mode: choice(['peak', 'rms'], 'rms takes the mean square over the attack time, then its root.') },
  inlets: {
    in: audio(),
    attack: seconds({ initial: 0.005, min: 0, max: 1 }),
    release: seconds({ initial: 0.05, min: 0, max: 2 }),
  },
  outlets: ['out'],
  build: ({ in: x, attack, release }, { options, sampleRate }) => {
    const smoothed = (target: Signal): Signal => approach(target, () => sharePerSample(attack, sampleRate));
    const falling = (level: Signal): Signal =>
      approach(level, (last) => select(greater(level, last), 1, sharePerSample(release, sampleRate)));
    return { out: options.mode === 'peak' ? smoothed(falling(abs(x))) : falling(sqrt(max(smoothed(square(x)), 0))) };
  },
});
