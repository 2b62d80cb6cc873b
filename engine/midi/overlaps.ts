import { channelOf, endsNotes, isNoteOff, isNoteOn, KEYS, kindOf, Status, type TimedMessage } from './messages.ts';

/** Of one key's ons and offs, the offs that belong to a note which a later on has already replaced. */
function findLateOffs(messages: readonly TimedMessage[]): TimedMessage[] {
  // By how many the offs after each message ever outnumber the ons.
  const spareOffs = new Array<number>(messages.length).fill(0);
  for (let index = messages.length - 1; index > 0; index--) {
    spareOffs[index - 1] = Math.max(0, spareOffs[index] + (isNoteOn(messages[index]) ? -1 : 1));
  }
  let open = 0;
  return messages.filter((message, index) => {
    if (isNoteOn(message)) return void open++;
    const isLate = open > 1 && spareOffs[index] > 0;
    open = isLate ? open - 1 : 0;
    return isLate;
  });
}

/**
 * Notation programs often start a repeated note before they end the last. The last one's off would then cut the new
 * note short, so it is dropped, as long as another off is still to come.
 */
export function withoutLateOffs(messages: readonly TimedMessage[]): TimedMessage[] {
  const stretches: TimedMessage[][] = [];
  const current = new Map<number, TimedMessage[]>();
  for (const message of messages) {
    const channel = channelOf(message);
    if (kindOf(message) === Status.controller && endsNotes(message.first)) {
      for (const note of current.keys()) if (Math.floor(note / KEYS) === channel) current.delete(note);
    }
    if (!isNoteOn(message) && !isNoteOff(message)) continue;
    const note = channel * KEYS + (message.first & 0x7f);
    if (!current.has(note)) current.set(note, stretches[stretches.push([]) - 1]);
    current.get(note)?.push(message);
  }
  const late = new Set(stretches.flatMap(findLateOffs));
  return messages.filter((message) => !late.has(message));
}
