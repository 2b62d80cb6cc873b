import { FAMILIES } from '../../nodes/definition/define.ts';
import { type Inlet } from '../../nodes/definition/inlets.ts';
import { type Option } from '../../nodes/definition/options.ts';
import { BUILT_IN, listTypes, type NodeType, OVERSAMPLE } from '../../patches/catalog/catalog.ts';
import { defaultPorts, INSIDE } from '../../patches/catalog/ports.ts';
import { code, escaped, paragraphs, table } from './markdown.ts';

const INTRODUCTION = `# Nodes

\`npm run docs\` writes this page from the definitions. \`sideband nodes --json\` gives the same facts to programs.

Every inlet takes a signal at audio rate. A cable replaces the knob, and several cables add up. A range is the knob's
travel: it clips neither a typed value nor a signal. Nodes marked *technique* are patches that you can open; they
also have the option \`oversample\`, which [Techniques](techniques.md#oversampling) explains.`;

const LONGEST_LIST = 24;

function inletRow([name, { initial, unit, min, max, taper, knob, follows, help = '' }]: [string, Inlet]): string[] {
  const fallback = follows === INSIDE ? 'wired inside' : follows && `follows ${code(follows)}`;
  const travel = knob ? `${min} to ${max}${taper === 'log' ? ', log' : ''}` : 'no knob';
  return [code(name), fallback ?? `${initial} ${unit}`.trim(), travel, escaped(help)];
}

function valuesOf(option: Option): string {
  switch (option.kind) {
    case 'choice':
      return option.choices.map((choice) => (choice === '' ? 'none' : code(String(choice)))).join(', ');
    case 'text':
      return 'text';
    case 'number':
      return Number.isFinite(option.max - option.min) ? `${option.min} to ${option.max}` : 'a number';
    case 'list':
      return `${option.shortest} to ${option.longest} numbers`;
  }
}

function defaultOf({ initial }: Option): string {
  return Array.isArray(initial) && initial.length > LONGEST_LIST
    ? `a table of ${initial.length} numbers`
    : code(String(initial));
}

function optionRow([name, option]: [string, Option]): string[] {
  const hidden = option.initial === '' || (option.kind === 'text' && option.opaque);
  const added =
    option.kind === 'choice' && option.whenAdded ? `; ${code(String(option.whenAdded))} when added in the editor` : '';
  return [code(name), hidden ? '' : defaultOf(option) + added, valuesOf(option), escaped(option.help ?? '')];
}

function entry({ type, kind, title, summary, formula, example, options }: NodeType): string {
  const { inlets = [], outlets = [] } = defaultPorts(BUILT_IN, type) ?? {};
  const inletRows = [...inlets].map(inletRow);
  const optionRows = [...options].filter(([name]) => name !== OVERSAMPLE).map(optionRow);
  return paragraphs(
    `### ${type}`,
    `**${escaped(title)}**${kind === 'technique' ? ' (*technique*)' : ''}. ${escaped(summary)}`,
    formula && `> ${escaped(formula)}`,
    inletRows.length > 0 && table(['Inlet', 'Default', 'Range', 'Notes'], inletRows),
    optionRows.length > 0 && table(['Option', 'Default', 'Values', 'Notes'], optionRows),
    [outlets.length > 0 && `Outlets: ${outlets.map(code).join(', ')}.`, example && `Example: ${code(example)}.`]
      .filter(Boolean)
      .join(' '),
  );
}

export function nodeReference(): string {
  const families = FAMILIES.map((name) => ({ name, types: listTypes().filter(({ family }) => family === name) }));
  const index = families.map(({ name, types }) => [name, types.map(({ type }) => `[${type}](#${type})`).join(', ')]);
  const sections = families.map(({ name, types }) => paragraphs(`## Family: ${name}`, ...types.map(entry)));
  return `${paragraphs(INTRODUCTION, table(['Family', 'Nodes'], index), ...sections)}\n`;
}
