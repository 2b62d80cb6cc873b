// What a player's hands send while notes are held.
import { control, on, parameter } from './notes.ts';

const timed = (time, [status, first, second = 0]) => ({ time, status, first, second });
const wave = (hertz, time, offset = 0) => Math.sin(2 * Math.PI * (hertz * time + offset));
const sevenBits = (amount) => Math.round(63.5 + 63.5 * amount);
const bend = (channel, amount) => [
  0xe0 + channel,
  ...[0, 7].map((shift) => (Math.round(8192 + 8191 * amount) >> shift) & 0x7f),
];

/** So many messages a second, for a second after which they join up. They keep out of step with the blocks. */
const stream = (rate, messageAt, delay = 0.0011) =>
  Array.from({ length: rate }, (_, step) => timed(step / rate + delay, messageAt(step / rate)));

export const GESTURES = {
  /** A semitone either way, twice a second. */
  bend: () => stream(100, (time) => bend(0, 0.5 * wave(2, time))),
  /** From end to end and back in a second. */
  wheel: () => stream(50, (time) => control(1, sevenBits(wave(1, time)))),
  /** Each finger has its own vibrato of a quarter of a semitone, its own pressure and its own slide. */
  mpe: (notes) =>
    notes.flatMap((_, finger) => {
      const [channel, offset, delay] = [1 + (finger % 15), finger / notes.length, (0.009 * finger) / notes.length];
      return [
        ...stream(100, (time) => bend(channel, (0.25 / 48) * wave(5, time, offset)), delay),
        ...stream(100, (time) => [0xd0 + channel, sevenBits(wave(1, time, offset))], delay),
        ...stream(100, (time) => control(74, sevenBits(wave(1, time, 0.3 + offset)), channel), delay),
      ];
    }),
};

/** The notes going down, each on its own channel for MPE. */
export function openingOf(gesture, notes) {
  const fingers = notes.map((note, finger) => on(note, 127, gesture === 'mpe' ? 1 + (finger % 15) : 0));
  return [...(gesture === 'mpe' ? parameter(6, 15) : []), ...fingers].map((message) => timed(0, message));
}
