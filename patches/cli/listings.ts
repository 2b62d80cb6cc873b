import { type Command } from 'commander';
import { FAMILIES } from '../../nodes/definition/define.ts';
import { BUILT_IN, listTypes, type NodeType } from '../catalog/catalog.ts';
import { defaultPorts } from '../catalog/ports.ts';
import { listLibrary } from '../library/listing.ts';

function describeType({ type, kind, title, family, summary, formula, example, options }: NodeType): object {
  const ports = defaultPorts(BUILT_IN, type);
  const named = (entries: Iterable<[string, object]>): object[] =>
    [...entries].map(([name, details]) => ({ name, ...details }));
  return {
    type,
    kind,
    title,
    family,
    summary,
    formula,
    example,
    inlets: named(ports?.inlets ?? []),
    outlets: ports?.outlets,
    options: named(options),
  };
}

function listNodes({ json }: { json?: boolean }): void {
  const types = listTypes();
  if (json) return console.log(JSON.stringify(types.map(describeType), undefined, 2));
  const width = Math.max(...types.map(({ type }) => type.length));
  for (const family of FAMILIES) {
    const members = types.filter((type) => type.family === family);
    if (members.length > 0) console.log(family);
    for (const { type, summary } of members) {
      const ports = defaultPorts(BUILT_IN, type);
      const signature = `(${[...(ports?.inlets.keys() ?? [])].join(', ')}) → (${ports?.outlets.join(', ')})`;
      console.log(`  ${type.padEnd(width)}  ${signature}\n  ${''.padEnd(width)}  ${summary}`);
    }
  }
}

function listInstruments({ json }: { json?: boolean }): void {
  const entries = listLibrary();
  if (json) return console.log(JSON.stringify(entries, undefined, 2));
  const [names, shelves] = (['name', 'shelf'] as const).map((column) =>
    Math.max(...entries.map((entry) => entry[column].length)),
  );
  for (const { name, shelf, description } of entries)
    console.log(`${name.padEnd(names)}  ${shelf.padEnd(shelves)}  ${description}`);
}

export function addNodes(program: Command): void {
  program
    .command('nodes')
    .description('list the node types')
    .option('--json', 'with every detail, as JSON')
    .action(listNodes);
}

export function addLibrary(program: Command): void {
  program
    .command('library')
    .description('list the library’s instruments and examples')
    .option('--json', 'with every detail, as JSON')
    .action(listInstruments);
}
