import {
  channelOf,
  Controller,
  endsNotes,
  isNoteOff,
  isNoteOn,
  kindOf,
  Status,
  type TimedMessage,
} from './messages.ts';

/** What these do depends on those before them, so none can be left out. */
const IN_SERIES: readonly number[] = [
  Controller.dataEntry,
  Controller.dataEntryFine,
  Controller.otherParameterFine,
  Controller.otherParameter,
  Controller.parameterFine,
  Controller.parameter,
];

/** The same for messages of which only the last counts. */
function subjectOf(message: TimedMessage, index: number): string {
  const { status, first } = message;
  if (isNoteOn(message) || isNoteOff(message)) return `note ${channelOf(message)} ${first}`;
  if (kindOf(message) === Status.controller && IN_SERIES.includes(first)) return `step ${index}`;
  return kindOf(message) === Status.controller || kindOf(message) === Status.keyPressure
    ? `${status} ${first}`
    : `${status}`;
}

/** A piece from some time on. It opens with the controllers as they stand by then, and the notes that are still down. */
export function startingAt(messages: readonly TimedMessage[], seconds: number): TimedMessage[] {
  const standing = new Map<string, TimedMessage>();
  const later: TimedMessage[] = [];
  messages.forEach((message, index) => {
    if (message.time >= seconds) return void later.push({ ...message, time: message.time - seconds });
    if (kindOf(message) === Status.controller && endsNotes(message.first)) {
      for (const [subject, each] of standing) {
        if (isNoteOn(each) && channelOf(each) === channelOf(message)) standing.delete(subject);
      }
      return;
    }
    const subject = subjectOf(message, index);
    standing.delete(subject);
    if (!isNoteOff(message)) standing.set(subject, { ...message, time: 0 });
  });
  const opening = [...standing.values()];
  // Notes come last, so that they start at their bend and volume.
  return [...opening.filter((each) => !isNoteOn(each)), ...opening.filter(isNoteOn), ...later];
}

/** What puts the transport where a piece is at some time, and then follows its tempos. Times count from there. */
export function transportFrom(tempos: readonly TimedMessage[], seconds = 0): TimedMessage[] {
  const past = tempos.filter(({ time }) => time <= seconds);
  const beat = past.reduce(
    (sum, { time, first }, at) => sum + (((past[at + 1]?.time ?? seconds) - time) * first) / 60,
    0,
  );
  return [
    ...past.slice(-1).map((message) => ({ ...message, time: 0 })),
    { time: 0, status: Status.locate, first: beat, second: 0 },
    ...tempos.slice(past.length).map((message) => ({ ...message, time: message.time - seconds })),
  ];
}
