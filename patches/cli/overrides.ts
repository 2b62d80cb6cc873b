import { type Command, InvalidArgumentError } from 'commander';
import { formatPort, parsePort, type Patch, type Port } from '../format/patch.ts';
import { suggest } from '../format/problem.ts';
import { portsOf } from '../catalog/ports.ts';
import { withPreset } from '../panel/presets.ts';
import { repeated, toNumber } from './arguments.ts';

interface Override extends Port {
  readonly value: number;
}

function toOverride(text: string): Override {
  const equals = text.lastIndexOf('=');
  const target = parsePort(text.slice(0, Math.max(0, equals)));
  if (!target) throw new InvalidArgumentError('It must look like node.inlet=value.');
  return { ...target, value: toNumber(text.slice(equals + 1)) };
}

function applyOverride(patch: Patch, override: Override): Patch {
  const refusal = (reason: string): Error => new Error(`Cannot set ${formatPort(override)}: ${reason}`);
  const node = patch.nodes.get(override.node);
  if (!node) throw refusal(`there is no node "${override.node}".${suggest(override.node, patch.nodes.keys())}`);
  const ports = portsOf(patch, node);
  // A broken node is reported when the patch compiles.
  if (!ports || ports.error) return patch;
  const inlets = [...ports.inlets.keys()];
  const typed = override.port.trim();
  const inlet = ports.inlets.has(typed) ? typed : inlets.find((name) => name.toLowerCase() === typed.toLowerCase());
  if (inlet === undefined) throw refusal(`${node.type} has no inlet "${typed}".${suggest(typed, inlets)}`);
  const cable = patch.cables.find(({ to }) => to.node === override.node && to.port === inlet);
  if (cable) throw refusal(`the cable from ${formatPort(cable.from)} replaces that knob.`);
  const changed = { ...node, set: new Map(node.set).set(inlet, override.value) };
  return { ...patch, nodes: new Map(patch.nodes).set(override.node, changed) };
}

export interface SettingFlags {
  readonly preset?: string;
  readonly set?: Override[];
}

export function addSettingFlags(command: Command): Command {
  return command
    .option('--preset <NAME>', 'start from one of the patch’s presets')
    .option('--set <node.inlet=value>', 'turn a knob; may be repeated', repeated(toOverride));
}

export function applySettings(patch: Patch, { preset, set = [] }: SettingFlags): Patch {
  return set.reduce(applyOverride, preset === undefined ? patch : withPreset(patch, preset));
}
