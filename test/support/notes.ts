import { patchOf } from './patches.ts';

export const hertz = (note) => 440 * 2 ** ((note - 69) / 12);
export const on = (note, velocity = 127, channel = 0) => [0x90 + channel, note, velocity];
export const off = (note, channel = 0) => [0x80 + channel, note];
export const control = (controller, value, channel = 0) => [0xb0 + channel, controller, value];
export const pedal = (down) => control(64, down ? 127 : 0);
export const parameter = (number, value, channel = 0) => [
  control(101, 0, channel),
  control(100, number, channel),
  control(6, value, channel),
];
export const fullBend = (channel = 0) => [0xe0 + channel, 127, 127];

/** The sum over voices of one of the note's outlets. */
export const outlet = (name, more = {}, set = {}) =>
  patchOf(
    { note: { type: 'note', set }, gated: { type: 'ringmod' } },
    `note.${name}>gated.a note.gate>gated.b gated.out>out.left`,
    more,
  );
export const after = (take, ...messages) =>
  take
    .midi(...messages)
    .play(0.03)
    .at(-1);
