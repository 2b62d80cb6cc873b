// Every voice finds its own place among the held keys, and sounds when the shared count of steps comes to it.
import {
  abs,
  add,
  constant,
  div,
  equal,
  exp2,
  feedback,
  floor,
  gradual,
  greater,
  less,
  max,
  min,
  mul,
  risingEdge,
  round,
  select,
  type Signal,
  songPhase,
  sub,
  sumOfHeld,
  uniformNoise,
  voiceControl,
} from '../../engine/signal/index.ts';
import { integer } from '../../engine/signal/signal.ts';
import { SPARE_VOICES } from '../../engine/program/limits.ts';
import { defineNode } from '../definition/define.ts';
import { amount, gate, type Inlet } from '../definition/inlets.ts';
import { beatsIn, syncOption, syncReadout, unlessSynced } from '../definition/note-values.ts';
import { choice } from '../definition/options.ts';
import { ifMapped, keyToHertz, struckKey } from '../definition/tuning.ts';
import { seedInlet, streamOf } from '../sources/noise.ts';

/** Float32 still counts halves at this size. */
const OLDEST = 2 ** 22;

/** How many held voices have a lower value than this one. Values are whole and above 0, and lanes settle ties. */
function rankAmongHeld(value: Signal, lanes: number): Signal {
  const index = voiceControl('index');
  const lower = Array.from({ length: lanes }, (_, lane) => {
    const other = sumOfHeld(select(equal(index, lane), value, 0));
    return less(select(other, other, 2 * OLDEST), add(value, mul(0.5, less(lane, index))));
  });
  return add(...lower);
}

const byPitch = (): Signal => add(round(mul(voiceControl('pitch'), 16)), 4096);
const byAge = (): Signal =>
  sub(
    OLDEST,
    feedback((age) => select(voiceControl('trigger'), 0, min(add(age, 1), OLDEST - 1))),
  );

export const arpeggiator = defineNode({
  type: 'arpeggiator',
  title: 'Arpeggiator',
  family: 'performance',
  summary:
    'Plays the held keys in turn, one at each tick of a clock. Use its frequency and gate in place of the note’s.',
  keywords: ['arp', 'arpeggio', 'broken chord'],
  example: 'arp-pluck',
  options: { order: choice(['up', 'down', 'up-down', 'as-played', 'random']), sync: syncOption('each note') },
  inlets: ({ sync }) =>
    ({
      ...unlessSynced(sync, ['clock'], {
        clock: gate({
          help: 'A note lasts while this is open. Wire held to the clock’s reset, and it starts with the keys.',
        }),
      }),
      ...(sync && {
        width: amount({ initial: 0.5, max: 0.99, help: 'The share of each step for which its note is held.' }),
      }),
      octaves: amount({ initial: 1, min: 1, max: 4, step: 1 }),
      seed: seedInlet,
    }) as Record<string, Inlet>,
  outlets: ['frequency', 'gate', 'held'],
  readout: syncReadout,
  build: ({ octaves, seed, ...timing }, { options: { order, sync }, voices, tuning, path, sampleRate }) => {
    const clock = sync ? less(songPhase(beatsIn(sync), sampleRate), timing.width) : timing.clock;
    const isDown = ifMapped(voiceControl('gate'), struckKey(), tuning);
    const held = greater(sumOfHeld(isDown), 0);
    const keys = max(sumOfHeld(isDown), 1);
    const notes = mul(keys, max(round(octaves), 1));
    const isOpen = mul(greater(clock, 0), held);
    const tick = risingEdge(isOpen);

    const length = order === 'up-down' ? max(sub(mul(2, notes), 2), 1) : notes;
    const count = feedback((last) => select(tick, select(less(last, length), add(last, 1), 1), mul(last, held)));
    const place = {
      up: sub(count, 1),
      'as-played': sub(count, 1),
      down: sub(notes, count),
      'up-down': sub(sub(notes, 1), abs(sub(count, notes))),
      random: floor(
        mul(
          notes,
          uniformNoise(seed, streamOf(path), { repeat: (step) => select(tick, step, integer(0)), lead: constant(0) }),
        ),
      ),
    }[order];
    const octave = floor(div(add(place, 0.5), keys));

    const rank = rankAmongHeld(mul(isDown, order === 'as-played' ? byAge() : byPitch()), voices + SPARE_VOICES);
    const isNext = mul(isDown, equal(rank, sub(place, mul(octave, keys))));
    const isPlaying = feedback((last) => select(tick, isNext, last));
    const raised = feedback((last) => select(mul(tick, isNext), exp2(octave), last));
    const frequency = tuning ? keyToHertz(voiceControl('pitch'), tuning) : voiceControl('frequency');
    return { frequency: mul(frequency, gradual(max(raised, 1))), gate: mul(isPlaying, isOpen, isDown), held };
  },
});
