import { Channels } from './channels.ts';
import { channelOf, Controller, isNoteOff, isNoteOn, kindOf, Status, type TimedMessage } from './messages.ts';

const DRUM_CHANNEL = 9;
/** General MIDI 2 puts drums on any channel that chooses this bank. */
const DRUM_BANK = 0x78;

const isGesture = (message: TimedMessage): boolean =>
  kindOf(message) === Status.pitchBend ||
  kindOf(message) === Status.channelPressure ||
  (kindOf(message) === Status.controller && message.first === Controller.slide);

/** Recordings often lack the zone's message. But a finger plays one note at a time, and sets its channel up for each. */
function isPlayedByFingers(messages: readonly TimedMessage[], channel: number): boolean {
  let [down, gestures, notes] = [0, 0, 0];
  for (const message of messages.filter((each) => channelOf(each) === channel)) {
    if (isGesture(message)) gestures++;
    if (isNoteOff(message)) down = 0;
    if (isNoteOn(message) && (++down > 1 || ++notes > gestures)) return false;
  }
  return notes > 0;
}

/** The channels, from 0, on which a General MIDI song has its drums. A file of drums alone is no song. */
export function findDrums(messages: readonly TimedMessage[]): number[] {
  const channels = new Channels();
  const [drums, pitched] = [new Set<number>(), new Set<number>()];
  const isMpe = [DRUM_CHANNEL - 1, DRUM_CHANNEL].every((channel) => isPlayedByFingers(messages, channel));
  for (const message of messages) {
    channels.receive(message.status, message.first & 0x7f, message.second & 0x7f);
    if (!isNoteOn(message)) continue;
    const { number, master, controllers } = channels.all[channelOf(message)];
    const isDrum = number === DRUM_CHANNEL ? !master && !isMpe : controllers[Controller.bank] >> 7 === DRUM_BANK;
    (isDrum ? drums : pitched).add(number);
  }
  return pitched.size > 0 ? [...drums].sort((a, b) => a - b) : [];
}
