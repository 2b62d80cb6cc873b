import { add, clamp, mul, sinCycles } from '../../engine/signal/index.ts';
import { defineNode, MOST_MEMBERS, OptionError } from '../definition/define.ts';
import { amount, audio } from '../definition/inlets.ts';
import { number } from '../definition/options.ts';
import { evenShares } from './making.ts';

export const sum = defineNode({
  type: 'sum',
  title: 'Sum',
  family: 'bundles',
  summary: 'Adds up the members of a bundle, so that what follows runs only once.',
  formula: 'out = Σ inₙ',
  keywords: ['bundle', 'mixdown', 'total'],
  example: 'drawbar-organ',
  inlets: { in: audio({ whole: true }) },
  outlets: ['out'],
  build: (_, { bundles }) => ({ out: add(...bundles.in) }),
});

export const spread = defineNode({
  type: 'spread',
  title: 'Stereo spread',
  family: 'bundles',
  summary: 'Mixes a bundle to stereo, with its members from left to right. Their number does not change the loudness.',
  formula: 'left = √(2/N)·Σ inₙ·cos φₙ, right = √(2/N)·Σ inₙ·sin φₙ, φₙ = π(1 + width·xₙ)/4',
  keywords: ['bundle', 'splay', 'width', 'wide'],
  example: 'supersaw',
  inlets: { in: audio({ whole: true }), width: amount({ initial: 1, help: 'At 0 all are in the middle.' }) },
  outlets: ['left', 'right'],
  build: ({ width }, { bundles: { in: members } }) => {
    const level = Math.sqrt(2 / members.length);
    const rightGains = evenShares(members.length, 0.5).map((share) =>
      mul(level, sinCycles(add(1 / 8, mul(clamp(width, -1, 1), (2 * share - 1) / 8)))),
    );
    const [left, right] = [rightGains.toReversed(), rightGains].map((gains) =>
      add(...members.map((member, index) => mul(member, gains[index]))),
    );
    return { left, right };
  },
});

export const pick = defineNode({
  type: 'pick',
  title: 'Pick',
  family: 'bundles',
  summary: 'One member of a bundle. A single signal passes as it is.',
  keywords: ['bundle', 'unpack', 'split', 'member'],
  example: 'supersaw',
  options: { member: number({ initial: 1, min: 1, max: MOST_MEMBERS, whole: true, help: 'From 1.' }) },
  inlets: { in: audio({ whole: true }) },
  outlets: ['out'],
  readout: (_, { member }) => `member ${member}`,
  members: ({ member }, { in: size }) => {
    if (size > 1 && member > size) throw new OptionError(`It picks member ${member} of a bundle of ${size}.`);
    return {};
  },
  build: (_, { options, bundles }) => ({ out: bundles.in[options.member - 1] ?? bundles.in[0] }),
});
