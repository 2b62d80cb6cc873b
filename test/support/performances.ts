import fc from 'fast-check';
import { control, parameter } from './notes.ts';

const channel = fc.constantFrom(0, 0, 0, 1, 2, 15);
const key = fc.integer({ min: 57, max: 64 });
const value = fc.oneof(fc.constantFrom(0, 63, 64, 127), fc.nat(127));
const message = (kind, first, second) =>
  fc.tuple(channel, first, second).map(([to, ...data]) => [[kind + to, ...data]]);

const gesture = fc.oneof(
  { weight: 8, arbitrary: message(0x90, key, fc.nat(127)) },
  { weight: 6, arbitrary: message(0x80, key, value) },
  { weight: 3, arbitrary: message(0xe0, value, value) },
  { weight: 1, arbitrary: message(0xd0, value, fc.constant(0)) },
  { weight: 1, arbitrary: message(0xa0, key, value) },
  { weight: 3, arbitrary: message(0xb0, fc.constantFrom(64, 64, 66), value) },
  { weight: 3, arbitrary: message(0xb0, fc.constantFrom(1, 33, 7, 39, 11, 74, 20, 52), value) },
  { weight: 1, arbitrary: message(0xb0, fc.constantFrom(120, 121, 123, 98, 38), value) },
  {
    weight: 1,
    arbitrary: fc
      .tuple(fc.constantFrom([0, 12], [0, 1], [1, 96], [2, 60], [6, 3], [6, 15], [6, 0]), channel)
      .map(([[number, setting], to]) => [...parameter(number, setting, to), control(101, 127, to)]),
  },
);

/** Seeded streams of every kind of message that the player heeds, crowded onto few keys, and some on one sample. */
export const performances = (count, { seed = 1, gestures = 150 } = {}) =>
  fc
    .sample(
      fc.array(fc.tuple(fc.oneof(fc.constant(0), fc.nat(40), fc.nat(1000)), gesture), {
        minLength: gestures,
        maxLength: gestures,
      }),
      {
        seed,
        numRuns: count,
      },
    )
    .map((steps) => {
      let sample = 0;
      return steps.flatMap(([wait, messages]) => {
        sample += wait;
        return messages.map(([status, first, second]) => ({ time: sample / 48000, status, first, second }));
      });
    });
