import { add, clamp, delayLine, lerp, mul } from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, hertz, seconds } from '../definition/inlets.ts';
import { secondsIn, syncOption, syncReadout, unlessSynced } from '../definition/note-values.ts';
import { damped, STEREO_INLETS } from './common.ts';

const LONGEST_SECONDS = 2;
const LONGEST_SYNCED_SECONDS = 5;

export const stereoDelay = defineNode({
  type: 'stereo-delay',
  title: 'Stereo delay',
  family: 'effects',
  summary: 'Echoes that grow duller and bounce from side to side. Voices add up on the way in.',
  keywords: ['echo', 'ping pong'],
  example: 'cz-lead',
  options: { sync: syncOption(`each echo, up to ${LONGEST_SYNCED_SECONDS} s,`, 4) },
  inlets: ({ sync }) =>
    unlessSynced(sync, ['time'], {
      ...STEREO_INLETS,
      time: seconds({ initial: 0.375, max: LONGEST_SECONDS, help: `Up to ${LONGEST_SECONDS} s.` }),
      feedback: amount({ initial: 0.35, max: 0.95 }),
      bounce: amount({ initial: 1, help: 'At 0 each side echoes itself; at 1 echoes alternate, left first.' }),
      tone: hertz({ initial: 5000, min: 200, help: 'The cutoff that each echo passes.' }),
      mix: amount({ initial: 0.25, help: 'From dry at 0 to echoes alone at 1.' }),
    }),
  outlets: ['left', 'right'],
  readout: syncReadout,
  build: ({ left, right, time, feedback, bounce, tone, mix }, { sampleRate, options: { sync } }) => {
    const lines = [0, 1].map(() => delayLine(mul(sync ? LONGEST_SYNCED_SECONDS : LONGEST_SECONDS, sampleRate)));
    const echoes = lines.map((line) =>
      damped(line.read(mul(sync ? secondsIn(sync) : time, sampleRate)), tone, sampleRate),
    );
    const crossing = clamp(bounce, 0, 1);
    const fed = [lerp(left, mul(0.5, add(left, right)), crossing), lerp(right, 0, crossing)];
    lines.forEach((line, side) => {
      line.write(add(fed[side], mul(clamp(feedback, -1, 1), lerp(echoes[side], echoes[1 - side], crossing))));
    });
    return { left: lerp(left, echoes[0], mix), right: lerp(right, echoes[1], mix) };
  },
});
