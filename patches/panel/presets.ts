import { type Patch, type Preset } from '../format/patch.ts';
import { PatchError, suggest } from '../format/problem.ts';
import { findTarget, targetsOf } from './targets.ts';

/** Where every control on the panel stands now. A preset leaves the words, and the place in them, alone. */
export function capturePreset(patch: Patch): Preset {
  return new Map(
    patch.panel
      .filter(({ kind }) => kind !== 'lyrics')
      .flatMap(targetsOf)
      .flatMap((name) => {
        const target = findTarget(patch, name);
        return target ? [[name, target.value] as const] : [];
      }),
  );
}

/** Values whose target is gone, or does not take them, are passed over. */
export function applyPreset(patch: Patch, preset: Preset): Patch {
  const nodes = new Map(patch.nodes);
  for (const [name, value] of preset) {
    const target = findTarget(patch, name);
    const node = target && nodes.get(target.node);
    if (!target || !node || target.value === value) continue;
    const choice =
      target.kind === 'choice' ? target.option.choices.find((each) => String(each) === String(value)) : undefined;
    if (choice !== undefined)
      nodes.set(target.node, { ...node, options: new Map(node.options).set(target.name, choice) });
    else if (target.kind === 'knob' && typeof value === 'number')
      nodes.set(target.node, { ...node, set: new Map(node.set).set(target.name, value) });
  }
  return { ...patch, nodes };
}

/** Whether choosing the preset would change nothing. */
export function standsAt(patch: Patch, preset: Preset): boolean {
  return [...preset].every(([name, value]) => String(findTarget(patch, name)?.value ?? value) === String(value));
}

export function withPreset(patch: Patch, name: string): Patch {
  const names = [...patch.presets.keys()];
  const preset =
    patch.presets.get(name) ??
    patch.presets.get(names.find((each) => each.toLowerCase() === name.toLowerCase()) ?? name);
  if (preset) return applyPreset(patch, preset);
  throw new PatchError(
    `There is no preset "${name}".${suggest(name, names) || ` The patch has ${names.join(', ') || 'none'}.`}`,
  );
}
