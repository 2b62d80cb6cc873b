import { type Command, InvalidArgumentError } from 'commander';
import { TEMPOS } from '../../engine/signal/transport.ts';
import { expectationOf, type Option, type OptionValue } from '../../nodes/definition/options.ts';
import { findType } from '../catalog/catalog.ts';
import { portsOf } from '../catalog/ports.ts';
import { formatPort, parsePort, type Patch, type PatchNode, type Port } from '../format/patch.ts';
import { suggest } from '../format/problem.ts';
import { withPreset } from '../panel/presets.ts';
import { pronounce } from '../song/pronounce.ts';
import { NUMBER_WANTED, numberIn, repeated } from './arguments.ts';
import { withSoundFile } from './audio-file.ts';
import { addTuningFlags, applyTuning, type TuningFlags } from './tuning.ts';

interface Override extends Port {
  readonly text: string;
}

function toOverride(argument: string): Override {
  // An id may have an equals sign, and so may a formula.
  const equals = argument.indexOf('=', argument.indexOf('.'));
  const target = parsePort(argument.slice(0, Math.max(0, equals)));
  if (!target) throw new InvalidArgumentError('It must look like node.inlet=value or node.option=choice.');
  return { node: target.node, port: target.port.trim(), text: argument.slice(equals + 1) };
}

function toTempo(argument: string): number {
  const tempo = numberIn(argument);
  if (tempo >= TEMPOS.min && tempo <= TEMPOS.max) return tempo;
  throw new InvalidArgumentError(`It must be a number from ${TEMPOS.min} to ${TEMPOS.max}.`);
}

function toSound(argument: string): [node: string, path: string] {
  const [, node, path] = /^([^=]+)=(.+)$/s.exec(argument) ?? [];
  if (!path) throw new InvalidArgumentError('It must look like node=file.wav.');
  return [node, path];
}

/** The name as it was typed, or else in any case. */
function findName<Name>(typed: string, names: readonly Name[]): Name | undefined {
  return (
    names.find((name) => String(name) === typed) ??
    names.find((name) => String(name).toLowerCase() === typed.toLowerCase())
  );
}

const refusal = (override: Override, reason: string): Error =>
  new Error(`Cannot set ${formatPort(override)}: ${reason}`);

function nodeOf(patch: Patch, override: Override): PatchNode {
  const node = patch.nodes.get(override.node);
  if (node) return node;
  throw refusal(override, `there is no node "${override.node}".${suggest(override.node, patch.nodes.keys())}`);
}

const optionsOf = (patch: Patch, node: PatchNode): ReadonlyMap<string, Option> =>
  findType(patch, node.type)?.options ?? new Map();

/** Where an inlet and an option share a name, a number is for the inlet. */
function optionNamed(patch: Patch, override: Override): string | undefined {
  const node = nodeOf(patch, override);
  const inlet = findName(override.port, [...(portsOf(patch, node)?.inlets.keys() ?? [])]);
  if (inlet !== undefined && Number.isFinite(numberIn(override.text))) return undefined;
  return findName(override.port, [...optionsOf(patch, node).keys()]);
}

function readOption(option: Option, text: string): OptionValue {
  switch (option.kind) {
    case 'choice':
      return findName(text.trim(), option.choices) ?? text;
    case 'text':
      return text;
    case 'number':
      return numberIn(text);
    case 'list': {
      const numbers = text.split(',').map(numberIn);
      return numbers.every(Number.isFinite) ? numbers : text;
    }
  }
}

function withOption(patch: Patch, override: Override, name: string): PatchNode {
  const node = nodeOf(patch, override);
  const option = optionsOf(patch, node).get(name) as Option;
  const value = readOption(option, override.text);
  const expected = expectationOf(option, value);
  if (expected) throw refusal(override, `it must be ${expected}.`);
  return { ...node, options: new Map(node.options).set(name, value) };
}

function withKnob(patch: Patch, override: Override): PatchNode {
  const node = nodeOf(patch, override);
  const ports = portsOf(patch, node);
  // A broken node is reported when the patch compiles.
  if (!ports || ports.error) return node;
  const inlets = [...ports.inlets.keys()];
  const inlet = findName(override.port, inlets);
  if (inlet === undefined) {
    const hint = suggest(override.port, [...inlets, ...optionsOf(patch, node).keys()]);
    throw refusal(override, `${node.type} has no inlet or option "${override.port}".${hint}`);
  }
  const cable = patch.cables.find(({ to }) => to.node === override.node && to.port === inlet);
  if (cable) throw refusal(override, `the cable from ${formatPort(cable.from)} replaces that knob.`);
  // A list needs its brackets, or a decimal comma would pass for one.
  const items = /^\s*\[(.*)\]\s*$/.exec(override.text)?.[1].split(',');
  const value = items?.map(numberIn) ?? numberIn(override.text);
  if (![value].flat().every(Number.isFinite))
    throw refusal(override, `it must be ${NUMBER_WANTED}, or a list like [1,2].`);
  return { ...node, set: new Map(node.set).set(inlet, value) };
}

export interface SettingFlags extends TuningFlags {
  readonly preset?: string;
  readonly tempo?: number;
  readonly set?: Override[];
  readonly sound?: [node: string, path: string][];
}

export function addSettingFlags(command: Command): Command {
  return addTuningFlags(command)
    .option(
      '--sound <NODE=FILE>',
      'put a sound file into a sample or wavetable node; may be repeated',
      repeated(toSound),
    )
    .option('--tempo <BPM>', 'the transport’s tempo, unless a MIDI file or a host gives one', toTempo)
    .option('--preset <NAME>', 'start from one of the patch’s presets')
    .option('--set <node.inlet=value>', 'turn a knob, or choose an option; may be repeated', repeated(toOverride));
}

export async function applySettings(
  stored: Patch,
  { preset, set = [], sound = [], tempo = stored.tempo, ...flags }: SettingFlags,
): Promise<Patch> {
  let start = preset === undefined ? stored : withPreset(stored, preset);
  for (const [node, path] of sound) start = await withSoundFile(start, node, path);
  const patch = { ...start, tempo, nodes: new Map(start.nodes) };
  // Options first, since they decide which inlets there are.
  const knobs: Override[] = [];
  for (const override of set) {
    const option = optionNamed(patch, override);
    if (option === undefined) knobs.push(override);
    else patch.nodes.set(override.node, withOption(patch, override, option));
  }
  for (const override of knobs) patch.nodes.set(override.node, withKnob(patch, override));
  return applyTuning(await pronounce(patch), flags);
}
