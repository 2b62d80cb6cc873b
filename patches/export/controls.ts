import { type Program } from '../../engine/program/program.ts';
import { type PanelControl, type Patch } from '../format/patch.ts';
import { axisTitles, findTarget, type Target, targetsOf } from '../panel/targets.ts';
import { type ExportedControl } from './standalone/description.ts';

function sliderLabel(patch: Patch, control: PanelControl, name: string, target: Target): string {
  if (control.kind === 'xy' && control.label) {
    const title = axisTitles(patch, control.label, [target, target])[name === control.x ? 0 : 1];
    return title.charAt(0).toUpperCase() + title.slice(1);
  }
  if (control.kind === 'knob' && control.label !== undefined) return control.label;
  return `${control.label ?? patch.nodes.get(target.node)?.label ?? target.node} ${target.name}`;
}

/** The panel's knobs, or without a panel every top-level knob that is heard. */
export function exportedControls(patch: Patch, program: Program): ExportedControl[] {
  const everyKnob = [...program.controls.keys()].sort().map((target): PanelControl => ({ kind: 'knob', target }));
  const controls = new Map<string, ExportedControl>();
  for (const control of patch.panel.length > 0 ? patch.panel : everyKnob) {
    for (const name of targetsOf(control)) {
      const target = findTarget(patch, name);
      if (target?.kind !== 'knob' || controls.has(name)) continue;
      const { inlet, value } = target;
      const { min = inlet.min, max = inlet.max } = control.kind === 'knob' ? control : inlet;
      const label = sliderLabel(patch, control, name, target);
      controls.set(name, { name, label, value, min, max, unit: inlet.unit ?? '', taper: inlet.taper });
    }
  }
  return [...controls.values()];
}

/** The panel's switches that choose between programs. An export holds only the one chosen. */
export function fixedChoices(patch: Patch): [name: string, choice: string | number][] {
  return patch.panel.flatMap(targetsOf).flatMap((name) => {
    const target = findTarget(patch, name);
    return target?.kind === 'choice' ? [[name, target.value]] : [];
  });
}
