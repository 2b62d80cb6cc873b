import { type Probe } from '../../patches/build/names.ts';
import { numberSet } from '../../patches/format/patch.ts';
import { portsOf } from '../../patches/catalog/ports.ts';
import { useProbe } from '../sound/probes.ts';
import { readTrace } from '../sound/signals.ts';
import { level, probeAt } from '../state/selection.ts';

/** Gives a function that reads these inlets of a node on the canvas: the knob, or what a cable brings just now. */
export function useInlets(id: () => string | undefined, names: readonly string[]): () => Map<string, number> {
  const probeOf = (port: string): Probe | undefined => {
    const cable = level.value.graph.cables.find(({ to }) => to.node === id() && to.port === port);
    return cable && { ...probeAt('inlet', cable.to), member: 0 };
  };
  for (const name of names) useProbe(() => probeOf(name));

  return () => {
    const node = level.value.graph.nodes.get(id() ?? '');
    const inlets = (node && portsOf(level.value.scope, node)?.inlets) ?? [];
    return new Map(
      [...inlets].map(([name, { initial }]) => {
        const probe = names.includes(name) ? probeOf(name) : undefined;
        return [name, (probe && readTrace(probe)?.samples.at(-1)) ?? numberSet(node, name) ?? initial];
      }),
    );
  };
}
