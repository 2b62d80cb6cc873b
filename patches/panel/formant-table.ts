// Finding the formant table behind a node, however deep it lies, and the rows that it is reading.
import { formantTable } from '../../nodes/formants/formant-table.ts';
import { ROW_LENGTH } from '../../nodes/formants/sung-vowels.ts';
import { findType, type NodeType, type Scope, scopeInside } from '../catalog/catalog.ts';
import { optionValues, portsOf } from '../catalog/ports.ts';
import { numberSet, type Graph, type PatchNode } from '../format/patch.ts';

export interface FoundTable {
  /** The ids from the graph searched down to the table, which is last. */
  readonly path: readonly string[];
  /** Every number in the table. */
  readonly numbers: readonly number[];
  readonly voice: number;
  /** The rows of that voice. */
  readonly rows: readonly (readonly number[])[];
}

/** A graph, with the values that its user gives its inlets and options. */
interface Place {
  readonly graph: Graph;
  readonly scope: Scope;
  given?(port: string): number | undefined;
}

/** The number at an inlet, if a knob or a choice sets it and no signal does. */
function settingOf(place: Place, id: string, inlet: string): number | undefined {
  const { graph, scope } = place;
  const knob = (node: PatchNode | undefined, name: string): number | undefined =>
    node && (numberSet(node, name) ?? portsOf(scope, node)?.inlets.get(name)?.initial);
  const from = graph.cables.find(({ to }) => to.node === id && to.port === inlet)?.from.node;
  if (from === undefined) return knob(graph.nodes.get(id), inlet);
  const source = graph.nodes.get(from);
  if (source?.type === 'inlet' || source?.type === 'option') return place.given?.(from);
  return source?.type === 'value' ? knob(source, 'value') : undefined;
}

function choiceIndex(type: NodeType, node: PatchNode, name: string): number | undefined {
  const option = type.options.get(name);
  const chosen = optionValues(type, node)[name];
  return option?.kind === 'choice' ? option.choices.findIndex((choice) => choice === chosen) : undefined;
}

function search(place: Place, id: string, opened: readonly Graph[]): FoundTable | undefined {
  const node = place.graph.nodes.get(id);
  const type = node && findType(place.scope, node.type);
  if (!node || !type) return undefined;
  if (type.kind === 'primitive') {
    if (type.definition !== formantTable || portsOf(place.scope, node)?.error) return undefined;
    const { rows: numbers, vowels } = optionValues(type, node) as { rows: readonly number[]; vowels: number };
    const lastVoice = numbers.length / ROW_LENGTH / vowels - 1;
    const voice = Math.max(0, Math.min(lastVoice, Math.round(settingOf(place, id, 'voice') ?? 0)));
    const rowAt = (index: number): number[] => numbers.slice(index * ROW_LENGTH, (index + 1) * ROW_LENGTH);
    return {
      path: [id],
      numbers,
      voice,
      rows: Array.from({ length: vowels }, (_, row) => rowAt(voice * vowels + row)),
    };
  }
  if (opened.includes(type.graph)) return undefined;
  const inside: Place = {
    graph: type.graph,
    scope: scopeInside(type, place.scope),
    given: (port) => choiceIndex(type, node, port) ?? settingOf(place, id, port),
  };
  for (const inner of type.graph.nodes.keys()) {
    const found = search(inside, inner, [...opened, type.graph]);
    if (found) return { ...found, path: [id, ...found.path] };
  }
  return undefined;
}

/** The node itself if it is a formant table, or else the first one inside it. */
export const findTable = (graph: Graph, scope: Scope, id: string): FoundTable | undefined =>
  search({ graph, scope }, id, []);

/** F1 and F2 at a position that glides from row to row. */
export function pointAlong(rows: FoundTable['rows'], position: number): [f1: number, f2: number] {
  const within = Math.max(0, Math.min(rows.length - 1, position));
  const [from, to] = [rows[Math.floor(within)], rows[Math.ceil(within)]];
  const between = (column: number): number => from[column] + (within % 1) * (to[column] - from[column]);
  return [between(0), between(3)];
}
