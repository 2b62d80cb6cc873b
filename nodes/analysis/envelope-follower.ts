import {
  abs,
  div,
  exp,
  feedback,
  greater,
  lerp,
  max,
  select,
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
    const kept = (time: Signal): Signal => exp(div(-1 / sampleRate, max(time, 1e-9)));
    const smoothed = (target: Signal): Signal => feedback((last) => lerp(target, last, kept(attack)));
    const falling = (level: Signal): Signal =>
      feedback((last) => select(greater(level, last), level, lerp(level, last, kept(release))));
    return { out: options.mode === 'peak' ? smoothed(falling(abs(x))) : falling(sqrt(smoothed(square(x)))) };
  },
});
