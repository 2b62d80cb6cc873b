import { type PanelControl, type Patch } from '../format/patch.ts';
import { axisTitles, findTarget, labelOf, type Target, targetsOf, travelOf } from '../panel/targets.ts';
import { type ExportedControl, type ExportedPad } from './standalone/description.ts';

function sliderLabel(patch: Patch, control: PanelControl, name: string, target: Target): string {
  if (control.kind === 'xy' && control.label) {
    const title = axisTitles(patch, control.label, [target, target])[name === control.x ? 0 : 1];
    return title.charAt(0).toUpperCase() + title.slice(1);
  }
  if (control.kind === 'knob' && control.label !== undefined) return control.label;
  return `${control.label ?? patch.nodes.get(target.node)?.label ?? target.node} ${target.name}`;
}

/** The panel's knobs, or without a panel every top-level knob that is heard. */
export function exportedControls(patch: Patch, heard: Iterable<string>): ExportedControl[] {
  const everyKnob = [...heard].sort().map((target): PanelControl => ({ kind: 'knob', target }));
  const controls = new Map<string, ExportedControl>();
  for (const control of patch.panel.length > 0 ? patch.panel : everyKnob) {
    for (const name of targetsOf(control)) {
      const target = findTarget(patch, name);
      if (target?.kind !== 'knob' || controls.has(name)) continue;
      const { inlet, value } = target;
      const { min, max, taper } = travelOf(inlet, control);
      const label = sliderLabel(patch, control, name, target);
      controls.set(name, { name, label, value, min, max, unit: inlet.unit ?? '', taper });
    }
  }
  return [...controls.values()];
}

/** The panel's pads, by the names of their knobs. */
export function exportedPads(patch: Patch): ExportedPad[] {
  return patch.panel.flatMap((control) => {
    const [label, names] = [labelOf(patch, control), targetsOf(control)];
    if (names.length < 2 || names.some((name) => findTarget(patch, name)?.kind !== 'knob')) return [];
    return control.kind === 'vowels'
      ? { label, x: names[1], y: names[0], frees: names[2] }
      : { label, x: names[0], y: names[1] };
  });
}
