// A patch holds tracks but no sound, so the recordings behind the latest analyses are kept here for the visit.
import { shallowReactive } from 'vue';
import { type Take } from './sound/messages.ts';

const MOST_TAKES = 4;
const takes = shallowReactive(new Map<string, Take>());

export function keepTake(tracks: string, take: Take): void {
  takes.delete(tracks);
  takes.set(tracks, take);
  if (takes.size > MOST_TAKES) takes.delete([...takes.keys()][0]);
}

export const takeOf = (tracks: unknown): Take | undefined => takes.get(String(tracks));
