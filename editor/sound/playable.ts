import { SPEAKERS } from '../../engine/player/player.ts';
import { type Program } from '../../engine/program/program.ts';
import { type KnobValues, MONITOR_CHANNELS } from '../../engine/web/worklet-messages.ts';
import { knobValue } from '../../patches/build/changes.ts';
import { type Probe, probeName } from '../../patches/build/names.ts';
import { type Patch } from '../../patches/format/patch.ts';

export const MOST_PROBES = MONITOR_CHANNELS - SPEAKERS;

export interface Playable<Part = Program> {
  readonly program: Part;
  /** The cables that carry a loop's one sample of delay. */
  readonly delayedCables: ReadonlySet<string>;
  /** What each channel after left and right carries. */
  readonly probes: readonly Probe[];
}

/** All that the page needs. A whole program would take it milliseconds to receive. */
export interface Outline extends Playable<Pick<Program, 'sampleRate' | 'groups'>> {
  /** Where its knobs stood when it was asked for. */
  readonly knobs: KnobValues;
}

export const indexOfProbe = (probes: readonly Probe[], probe: Probe): number =>
  probes.findIndex((each) => probeName(each) === probeName(probe));

/** Of more probes than there are channels, the first count. */
export function serves(
  playable: Outline | Playable | undefined,
  wanted: readonly Probe[],
  sampleRate: number,
): boolean {
  const isServed = (probe: Probe): boolean => indexOfProbe(playable?.probes ?? [], probe) >= 0;
  return playable?.program.sampleRate === sampleRate && wanted.slice(0, MOST_PROBES).every(isServed);
}

/** Where a program's knobs stand in a patch that may have been edited since. It is `before` if none has moved. */
export function readKnobs(names: Iterable<string>, patch: Patch, before: KnobValues): KnobValues {
  const now = new Map<string, number>();
  let hasMoved = false;
  for (const name of names) {
    const value = knobValue(patch, name) ?? before.get(name);
    if (value !== undefined) now.set(name, value);
    hasMoved ||= value !== before.get(name);
  }
  return hasMoved || now.size !== before.size ? now : before;
}
