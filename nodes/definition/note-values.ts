import { div, type Signal, transportTempo } from '../../engine/signal/index.ts';
import { choice, type ChoiceOption } from './options.ts';

const BEATS_A_BAR = 4;
const FRACTIONS = [2, 4, 8, 16, 32].flatMap((part): [string, number][] => [
  [`1/${part} dotted`, (1.5 * BEATS_A_BAR) / part],
  [`1/${part}`, BEATS_A_BAR / part],
  [`1/${part} triplet`, (2 * BEATS_A_BAR) / (3 * part)],
]);

/** In beats, which are quarter notes. */
const NOTE_VALUES = new Map<string, number>([
  ...[8, 4, 2, 1].map((bars): [string, number] => [`${bars} ${bars > 1 ? 'bars' : 'bar'}`, bars * BEATS_A_BAR]),
  ...FRACTIONS,
]);

/** A node's `sync` option. `what` is the thing that then lasts that long. */
export const syncOption = (what: string, mostBeats = Infinity): ChoiceOption<string> =>
  choice(
    ['', ...[...NOTE_VALUES.keys()].filter((name) => beatsIn(name) <= mostBeats)],
    `Follows the transport: ${what} lasts this note value.`,
  );

export const beatsIn = (noteValue: string): number => NOTE_VALUES.get(noteValue) ?? 1;
export const secondsIn = (noteValue: string): Signal => div(60 * beatsIn(noteValue), transportTempo());
export const syncReadout = (_: unknown, { sync }: { sync: string }): string | undefined =>
  sync ? `in time: ${sync}` : undefined;

/** A node's inlets, less those whose work the transport does while it is in `sync`. */
export function unlessSynced<Inlets extends object>(
  sync: string,
  replaced: readonly (keyof Inlets)[],
  inlets: Inlets,
): Inlets {
  return Object.fromEntries(
    Object.entries(inlets).filter(([name]) => !sync || !replaced.includes(name as keyof Inlets)),
  ) as Inlets;
}
