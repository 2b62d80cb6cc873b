// A patch holds tracks but no sound, so the recordings behind the latest analyses are kept here for the visit.
import { shallowReactive } from 'vue';
import { type KeptRecording } from './messages.ts';

const MOST_RECORDINGS = 4;
const recordings = shallowReactive(new Map<string, KeptRecording>());

export function keepRecording(tracks: string, recording: KeptRecording): void {
  recordings.delete(tracks);
  recordings.set(tracks, recording);
  if (recordings.size > MOST_RECORDINGS) recordings.delete([...recordings.keys()][0]);
}

export const recordingOf = (tracks: unknown): KeptRecording | undefined => recordings.get(String(tracks));
