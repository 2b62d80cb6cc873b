import { resolve } from '../../engine/compile/compile.ts';
import { audioInput, constant } from '../../engine/signal/index.ts';
import { interpret } from '../../engine/signal/interpret.ts';
import { BUILT_IN, findType } from '../catalog/catalog.ts';
import { optionValues, portsOf } from '../catalog/ports.ts';
import { numberSet, type PatchNode } from '../format/patch.ts';
import { DEFAULT_SAMPLE_RATE } from './build.ts';

/** For a node whose picture is `transfer`: its output at evenly spaced inputs from −1 to 1, with its knobs as set. */
export function transferCurve(node: PatchNode, points: number): Float64Array | undefined {
  const type = findType(BUILT_IN, node.type);
  const ports = portsOf(BUILT_IN, node);
  if (type?.kind !== 'primitive' || type.definition.picture !== 'transfer' || !ports || ports.error) return undefined;
  const inlets = [...ports.inlets].map(([name, { initial }], index) => [
    name,
    index === 0 ? audioInput(0) : constant(numberSet(node, name) ?? initial),
  ]);
  const context = {
    options: optionValues(type, node),
    sampleRate: constant(DEFAULT_SAMPLE_RATE),
    oversampling: 1,
    mode: 'poly',
    voices: 1,
    path: '',
    bundles: {},
  } as const;
  const [outlet] = [type.definition.build(Object.fromEntries(inlets), context)[ports.outlets[0]]].flat();
  const sweep = Array.from({ length: points }, (_, index) => (2 * index) / (points - 1) - 1);
  return interpret(resolve(new Map([['curve', outlet]])).circuit, points, { inputs: [sweep] }).get('curve');
}
