// Keeps the panel, the presets and the learnt controllers pointing at the knobs that an edit moves or removes.
import { castDraft } from 'immer';
import { type KnobAddress, knobName, parseKnobName } from '../build/names.ts';
import { type PatchDraft, plain } from './drafts.ts';
import { type PanelControl, parsePort, type Patch } from '../format/patch.ts';
import { targetsOf } from '../panel/targets.ts';

/** Where a knob or option is now: the same address if it has not moved, and nothing if it is gone. */
export type Move = (address: KnobAddress) => KnobAddress | undefined;
type Rename = (name: string) => string | undefined;

function movedControl(control: PanelControl, rename: Rename): PanelControl | undefined {
  const targets = targetsOf(control).map(rename);
  if (!targets.every((target) => target !== undefined)) return undefined;
  if (control.kind === 'xy') return { ...control, x: targets[0], y: targets[1] };
  if (!('node' in control)) return { ...control, target: targets[0] };
  const moved = { ...control, node: parsePort(targets[0])?.node ?? '' };
  return targetsOf(moved).every((target, index) => target === targets[index]) ? moved : undefined;
}

function movedKeys<Value>(values: ReadonlyMap<string, Value>, rename: Rename): Map<string, Value> {
  return new Map(
    [...values].flatMap(([name, value]) => {
      const moved = rename(name);
      return moved === undefined ? [] : [[moved, value] as const];
    }),
  );
}

/** Every knob and option that the panel or a preset sets, as `node.name`. */
export function frontTargets({ panel, presets }: Patch): Set<string> {
  return new Set([
    ...plain(panel).flatMap(targetsOf),
    ...[...plain(presets).values()].flatMap((preset) => [...preset.keys()]),
  ]);
}

export function moveReferences(patch: PatchDraft, move: Move): void {
  const anywhere: Rename = (name) => {
    const address = parseKnobName(name);
    const moved = address && move(address);
    return address ? moved && knobName(moved) : name;
  };
  // Only a controller can reach into a subpatch.
  const atTop: Rename = (name) => (parsePort(anywhere(name) ?? '') ? anywhere(name) : undefined);
  if ([...patch.controllers.keys()].some((name) => anywhere(name) !== name))
    patch.controllers = movedKeys(patch.controllers, anywhere);
  if ([...frontTargets(patch)].every((name) => atTop(name) === name)) return;
  patch.panel = castDraft(plain(patch.panel).flatMap((control) => movedControl(control, atTop) ?? []));
  patch.presets = new Map([...plain(patch.presets)].map(([name, preset]) => [name, movedKeys(preset, atTop)]));
}

export function dropReferences(patch: PatchDraft, isGone: (address: KnobAddress) => boolean): void {
  moveReferences(patch, (address) => (isGone(address) ? undefined : address));
}
