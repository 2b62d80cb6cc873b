// A switch on an option picks another program. An export has no compiler, so it holds one for every position.
import { type Patch } from '../format/patch.ts';
import { PatchError } from '../format/problem.ts';
import { applyPreset } from '../panel/presets.ts';
import { findTarget, labelOf, targetsOf } from '../panel/targets.ts';
import { type Switch } from './standalone/description.ts';

export const MOST_POSITIONS = 256;

export interface SwitchSettings {
  /** Leaves the switches as they stand, which makes the export smaller. */
  readonly fixedSwitches?: boolean;
}

/** The panel's, and then any that only a preset sets. */
export function switchesOf(patch: Patch): Switch[] {
  const onPanel = patch.panel.flatMap((control) => targetsOf(control).map((name) => [name, labelOf(patch, control)]));
  const inPresets = [...patch.presets.values()].flatMap((preset) => [...preset.keys()].map((name) => [name, name]));
  const switches = new Map<string, Switch>();
  for (const [name, label] of [...onPanel, ...inPresets]) {
    const target = findTarget(patch, name);
    if (target?.kind !== 'choice' || switches.has(name)) continue;
    const choices = target.option.choices.map(String);
    switches.set(name, { name, label, choices, value: Math.max(0, choices.indexOf(String(target.value))) });
  }
  return [...switches.values()];
}

export const countPositions = (switches: readonly Switch[]): number =>
  switches.reduce((product, { choices }) => product * choices.length, 1);

/** The patch in every position of its switches, with the last switch counting fastest. */
export function positionsOf(patch: Patch, switches: readonly Switch[]): Patch[] {
  const count = countPositions(switches);
  if (count > MOST_POSITIONS) {
    throw new PatchError(
      `The panel's switches have ${count.toLocaleString('en')} positions together, and an export holds at most ${MOST_POSITIONS}. Take some off the panel and out of the presets, or export with --fixed-switches.`,
    );
  }
  return switches.reduce(
    (patches, { name, choices }) =>
      patches.flatMap((each) => choices.map((choice) => applyPreset(each, new Map([[name, choice]])))),
    [patch],
  );
}

/** Each preset as numbers: a knob's value, or the number of a switch's choice. */
export function numericPresets(patch: Patch, switches: readonly Switch[]): Map<string, Map<string, number>> {
  const numberOf = (name: string, value: number | string): number | undefined => {
    const choice = switches.find((each) => each.name === name)?.choices.indexOf(String(value));
    if (choice !== undefined) return choice < 0 ? undefined : choice;
    return typeof value === 'number' && findTarget(patch, name) ? value : undefined;
  };
  return new Map(
    [...patch.presets].map(([title, preset]) => [
      title,
      new Map(
        [...preset].flatMap(([name, value]) =>
          numberOf(name, value) === undefined ? [] : [[name, numberOf(name, value) as number]],
        ),
      ),
    ]),
  );
}
