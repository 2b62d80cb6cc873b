// A patch, described for the C target.
import { type NativeControl, type NativeInstrument } from '../../engine/c/instrument.ts';
import { optimize } from '../../engine/compile/compile.ts';
import { changesBySample } from '../../engine/compile/value.ts';
import { type Circuit, inOrder } from '../../engine/signal/graph.ts';
import { REFERENCE_RATE } from '../../nodes/definition/rates.ts';
import { buildForAnyRate, buildPatch, voicingOf } from '../build/build.ts';
import { learntKnobs } from '../build/learnt.ts';
import { parseKnobName } from '../build/names.ts';
import { portsOf } from '../catalog/ports.ts';
import { type Patch } from '../format/patch.ts';
import { targetsOf } from '../panel/targets.ts';
import { exportedControls } from './controls.ts';
import { numericPresets, positionsOf, switchesOf, type SwitchSettings } from './switches.ts';

/** A program for the usual rate is worth its size if it has less than this share of the other's work. */
const MUCH_CHEAPER = 0.85;

const workIn = (circuit: Circuit): number => optimize(circuit).values.filter(changesBySample).length;

/** Where each knob starts, by its name. */
function knobsIn(circuits: readonly Circuit[]): Map<string, number> {
  const signals = circuits.flatMap((circuit) => inOrder(circuit.values()));
  return new Map(
    signals.flatMap((signal) =>
      signal.op === 'control' && parseKnobName(signal.name) ? [[signal.name, signal.value]] : [],
    ),
  );
}

function offPanel(patch: Patch, name: string, value: number): NativeControl {
  const { subpatch, node: id = '', inlet = '' } = parseKnobName(name) ?? {};
  const node = (subpatch === undefined ? patch : patch.subpatches.get(subpatch))?.nodes.get(id);
  const { min = 0, max = 1, unit = '', taper } = (node && portsOf(patch, node)?.inlets.get(inlet)) ?? {};
  return { name, label: name, unit, value, min, max, logarithmic: taper === 'log' };
}

/** Throws a `PatchError` with every error that the patch has. */
export function describeNatively(patch: Patch, { fixedSwitches }: SwitchSettings = {}): NativeInstrument {
  const { circuit } = buildForAnyRate(patch);
  const switches = fixedSwitches ? [] : switchesOf(patch);
  const positions = positionsOf(patch, switches);
  const circuits = positions.map((each) => buildForAnyRate(each).circuit);
  const atUsualRate = (each: Patch): Circuit => buildPatch(each, { sampleRate: REFERENCE_RATE }).circuit;
  const hasUsual = workIn(atUsualRate(patch)) < MUCH_CHEAPER * workIn(circuit);

  const knobs = knobsIn([...circuits, circuit]);
  const order = patch.panel.flatMap(targetsOf);
  const placeOf = ({ name }: NativeControl): number => (order.includes(name) ? order.indexOf(name) : order.length);
  const shown: NativeControl[] = [
    ...exportedControls(patch, knobs.keys()).map(({ taper, ...control }) => ({
      ...control,
      logarithmic: taper === 'log',
    })),
    ...switches.map((each) => ({ ...each, unit: '', min: 0, max: each.choices.length - 1, logarithmic: false })),
  ].sort((a, b) => placeOf(a) - placeOf(b));
  for (const { name } of shown) knobs.delete(name);
  // A host saves only what it is shown, so that includes whatever a preset sets.
  const presets = numericPresets(patch, switches);
  for (const [name, value] of knobs) {
    if (![...presets.values()].some((preset) => preset.has(name))) continue;
    shown.push(offPanel(patch, name, value));
    knobs.delete(name);
  }
  return {
    title: patch.name ?? 'Untitled',
    ...voicingOf(patch),
    tempo: patch.tempo,
    controls: [...shown, ...[...knobs].map(([name, value]) => offPanel(patch, name, value))],
    panelControls: shown.length,
    presets,
    learnt: learntKnobs(patch),
    circuits,
    usual: hasUsual ? { sampleRate: REFERENCE_RATE, circuits: positions.map(atUsualRate) } : undefined,
  };
}
