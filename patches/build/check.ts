import { expectationOf } from '../../nodes/definition/options.ts';
import { findType, OVERSAMPLE, typeNames } from '../catalog/catalog.ts';
import { portsOf } from '../catalog/ports.ts';
import { MisshapenError } from '../format/parse.ts';
import { type Cable, formatCable, type Graph, graphsOf, type Patch, type PatchNode } from '../format/patch.ts';
import { isError, PatchError, type Problem, suggest } from '../format/problem.ts';
import { faultOf } from '../format/tuning.ts';
import { readPatch } from '../files/read.ts';
import { respell } from '../files/respell.ts';
import { checkPanel } from '../panel/check.ts';
import { sizesOf } from './bundles.ts';
import { checkNesting } from './nesting.ts';

const MOST_PROBLEMS = 200;
/** A subpatch under one of these names would change what every other subpatch's ports mean. */
export const RESERVED_TYPES: readonly string[] = ['inlet', 'outlet', 'option', 'comment'];

function lacks(what: string, name: string, known: Iterable<string>): string {
  const names = [...known];
  const listed = names.slice(0, 20).map((each) => `"${each}"`);
  return `has no ${what} "${name}".${suggest(name, names) || (names.length > 0 ? ` It has ${listed.join(', ')}.` : '')}`;
}

function* nodeErrors(patch: Patch, id: string, node: PatchNode): Generator<string> {
  const type = findType(patch, node.type);
  const ports = portsOf(patch, node);
  if (!type || !ports) return yield `There is no node type "${node.type}".${suggest(node.type, typeNames(patch))}`;
  if (node.type === 'option' && id === OVERSAMPLE) yield `Every subpatch has an option "${OVERSAMPLE}" already.`;
  for (const [name, value] of node.options) {
    const option = type.options.get(name);
    const expected = option && expectationOf(option, value);
    if (!option) yield `${node.type} ${lacks('option', name, type.options.keys())}`;
    else if (expected) yield `The option "${name}" must be ${expected}, not ${JSON.stringify(value).slice(0, 60)}.`;
  }
  if (ports.error) return yield ports.error;
  for (const name of node.set.keys()) {
    if (!ports.inlets.has(name)) yield `${node.type} ${lacks('inlet', name, ports.inlets.keys())}`;
  }
}

function* cableErrors(patch: Patch, graph: Graph, cable: Cable): Generator<string> {
  for (const side of ['from', 'to'] as const) {
    const { node: id, port } = cable[side];
    const node = graph.nodes.get(id);
    if (!node) yield `There is no node "${id}".${suggest(id, graph.nodes.keys())}`;
    const ports = node && portsOf(patch, node);
    // A node that is itself broken has been reported, and its cables may well be right.
    if (!ports || ports.error) continue;
    if (side === 'from' && !ports.outlets.includes(port)) yield `"${id}" ${lacks('outlet', port, ports.outlets)}`;
    if (side === 'to' && !ports.inlets.has(port)) yield `"${id}" ${lacks('inlet', port, ports.inlets.keys())}`;
  }
}

function* findProblems(patch: Patch): Generator<Problem> {
  yield* checkNesting(patch);
  for (const [subpatch, graph] of graphsOf(patch)) {
    if (subpatch !== undefined && RESERVED_TYPES.includes(subpatch)) {
      yield { severity: 'error', subpatch, message: 'That name is reserved. Give the subpatch another.' };
    }
    for (const [id, node] of graph.nodes) {
      for (const message of nodeErrors(patch, id, node)) yield { severity: 'error', subpatch, node: id, message };
    }
    const seen = new Set<string>();
    for (const cable of graph.cables) {
      for (const message of cableErrors(patch, graph, cable)) yield { severity: 'error', subpatch, cable, message };
      if (seen.has(formatCable(cable))) {
        yield { severity: 'warning', subpatch, cable, message: 'This cable is there twice, which doubles the signal.' };
      }
      seen.add(formatCable(cable));
    }
  }
  yield* sizesOf(patch, patch).problems;
  const mistuned = patch.tuning && faultOf(patch.tuning);
  if (mistuned) yield { severity: 'error', message: mistuned };
  yield* checkPanel(patch);
  const hasNode = (graph: Graph, type: string): boolean => [...graph.nodes.values()].some((node) => node.type === type);
  if (!hasNode(patch, 'outlet') && !graphsOf(patch).some(([, graph]) => hasNode(graph, 'output'))) {
    yield { severity: 'warning', message: 'The patch has no output node, so it is silent.' };
  }
}

/** Everything wrong with a patch, each problem at its node or cable. */
export function checkPatch(patch: Patch): Problem[] {
  const problems: Problem[] = [];
  for (const problem of findProblems(patch)) if (problems.push(problem) === MOST_PROBLEMS) break;
  return problems;
}

/** Like `readPatch`, but a malformed file's error also lists what is wrong with the parts that can be read. */
export function readPatchThoroughly(file: Uint8Array | string): Patch {
  try {
    return readPatch(file);
  } catch (error) {
    const remainder = error instanceof MisshapenError && error.remainder();
    if (!remainder) throw error;
    const graphs = new Map(graphsOf(remainder));
    const isEcho = ({ cable, subpatch }: Problem): boolean =>
      cable !== undefined &&
      [cable.from, cable.to].some(
        ({ node }) => error.isMisshapen(node, subpatch) && !graphs.get(subpatch)?.nodes.has(node),
      );
    const more = checkPatch(respell(remainder)).filter((problem) => isError(problem) && !isEcho(problem));
    throw new PatchError([...error.problems, ...more]);
  }
}
