import { findType } from '../catalog/catalog.ts';
import { portsOf } from '../catalog/ports.ts';
import {
  DEFAULT_VOICES,
  FORMAT,
  formatPort,
  type Graph,
  type Patch,
  type PatchNode,
  VERSION,
} from '../format/patch.ts';
import { type Tuning } from '../format/tuning.ts';

type Field = readonly [name: string, json: string | undefined];

/** A gap in a list is written as null, unless nothing follows it. */
function json(value: unknown): string | undefined {
  if (!Array.isArray(value)) return JSON.stringify(value);
  const items = value.slice(0, value.findLastIndex((item) => item !== undefined) + 1);
  return `[${Array.from(items, (item) => json(item) ?? 'null').join(', ')}]`;
}

const present = (fields: readonly Field[]): string[] =>
  fields.flatMap(([name, value]) => (value === undefined ? [] : [`${JSON.stringify(name)}: ${value}`]));

function oneLine(fields: readonly Field[]): string | undefined {
  const parts = present(fields);
  return parts.length > 0 ? `{ ${parts.join(', ')} }` : undefined;
}

function lineEach(lines: readonly string[], [open, close] = '{}'): string {
  return lines.length > 0 ? `${open}\n  ${lines.join(',\n').replaceAll('\n', '\n  ')}\n${close}` : open + close;
}

/** Known names come in the order of their definition, then the others as they stand. Defaults are left out. */
function settings<Value>(
  values: ReadonlyMap<string, Value>,
  defaults: ReadonlyMap<string, Value | undefined>,
): string | undefined {
  const names = new Set([...defaults.keys(), ...values.keys()]);
  const fields = [...names].map((name): Field => [name, json(values.get(name))]);
  return oneLine(fields.filter(([name, value]) => value !== json(defaults.get(name))));
}

function nodeLine(patch: Patch, node: PatchNode): string | undefined {
  const type = findType(patch, node.type);
  const options = [...(type?.options ?? [])];
  const inlets = [...(portsOf(patch, node)?.inlets ?? [])];
  // An inlet that follows another signal has no default. A user's subpatch has defaults that may yet be edited.
  const hasFixedDefaults = !patch.subpatches.has(node.type);
  return oneLine([
    ['type', json(node.type)],
    ['label', json(node.label)],
    [
      'options',
      settings(
        node.options,
        new Map(options.map(([name, { initial }]) => [name, hasFixedDefaults ? initial : undefined])),
      ),
    ],
    [
      'set',
      settings(
        node.set,
        new Map(
          inlets.map(([name, { initial, follows }]) => [name, hasFixedDefaults && !follows ? initial : undefined]),
        ),
      ),
    ],
    ['bypass', json(node.bypass || undefined)],
    ['mute', json(node.mute || undefined)],
    ['at', json(node.at)],
  ]);
}

function heading({ name, description, formula, family, example }: Graph): Field[] {
  return Object.entries({ name, description, formula, family, example }).map(([field, value]) => [field, json(value)]);
}

function wiring(patch: Patch, { nodes, cables }: Graph): Field[] {
  const cableLines = cables.map(
    ({ from, to }) => `{ "from": ${json(formatPort(from))}, "to": ${json(formatPort(to))} }`,
  );
  return [
    ['nodes', lineEach(present([...nodes].map(([id, node]) => [id, nodeLine(patch, node)])))],
    ['cables', lineEach(cableLines, '[]')],
  ];
}

const CONTROL_FIELDS = ['kind', 'label', 'target', 'min', 'max', 'x', 'y', 'node'];

const valuesOf = (values: ReadonlyMap<string, unknown>): Field[] =>
  [...values].map(([name, value]) => [name, json(value)]);
const unlessEmpty = (lines: readonly string[], brackets?: string): string | undefined =>
  lines.length > 0 ? lineEach(lines, brackets) : undefined;

function front({ panel, presets, controllers, demo }: Patch): Field[] {
  const controlLine = (control: Record<string, unknown>): string =>
    oneLine(CONTROL_FIELDS.map((name) => [name, json(control[name])])) ?? '{}';
  return [
    ['panel', unlessEmpty(panel.map(controlLine), '[]')],
    ['presets', unlessEmpty(present([...presets].map(([name, preset]) => [name, oneLine(valuesOf(preset)) ?? '{}'])))],
    ['controllers', unlessEmpty(present(valuesOf(controllers)))],
    ['demo', demo.length > 0 ? json(demo) : undefined],
  ];
}

const KEYMAP_FIELDS = ['name', 'first', 'last', 'middle', 'reference', 'frequency', 'period', 'degrees'] as const;

function tuningLines({ name, a, scale, keymap }: Tuning): string {
  const keymapLine = keymap && oneLine(KEYMAP_FIELDS.map((field) => [field, json(keymap[field])]));
  return lineEach(
    present([
      ['name', json(name)],
      ['a', json(a)],
      ['scale', json(scale)],
      ['keymap', keymapLine],
    ]),
  );
}

/** The patch as a file that git can diff: one node or cable a line, and the same bytes for the same patch. */
export function writePatch(patch: Patch): string {
  const subpatches = [...patch.subpatches].map(([name, graph]): Field => [
    name,
    lineEach(present([...heading(graph), ...wiring(patch, graph)])),
  ]);
  const fields: Field[] = [
    ['format', json(FORMAT)],
    ['version', json(VERSION)],
    ...heading(patch),
    ['voices', patch.voices === DEFAULT_VOICES ? undefined : json(patch.voices)],
    ['mode', patch.mode === 'poly' ? undefined : json(patch.mode)],
    ['tempo', json(patch.tempo)],
    ['tuning', patch.tuning && tuningLines(patch.tuning)],
    ...wiring(patch, patch),
    ['subpatches', unlessEmpty(present(subpatches))],
    ...front(patch),
  ];
  return `${lineEach(present(fields))}\n`;
}
