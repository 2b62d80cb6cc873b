// Which signal the dock shows.
import { computed, shallowRef } from 'vue';
import { type Probe } from '../../patches/build/names.ts';
import { portsOf } from '../../patches/catalog/ports.ts';
import { type Source } from '../sound/signals.ts';
import { hovered, level, probeAt, selection } from '../state/selection.ts';

export const CHANNELS = ['left', 'right'] as const;
export const outputChannel = shallowRef<(typeof CHANNELS)[number]>('left');

function selectedProbe(): Probe | undefined {
  const { probe, cable, nodes } = selection.value;
  const { graph, scope } = level.value;
  if (probe) return probe;
  if (cable) return probeAt('outlet', cable.from);
  const [id] = nodes;
  const node = nodes.size === 1 ? graph.nodes.get(id) : undefined;
  const ports = node && portsOf(scope, node);
  if (ports?.outlets.length) return probeAt('outlet', { node: id, port: ports.outlets[0] });
  const [inlet] = ports?.inlets.keys() ?? [];
  return inlet === undefined ? undefined : probeAt('inlet', { node: id, port: inlet });
}

/** What the pointer is over, or else what is selected. */
export const watchedProbe = computed<Probe | undefined>(() => hovered.value ?? selectedProbe());
export const watchedSource = computed<Source>(() => watchedProbe.value ?? outputChannel.value);

export const watchedTitle = computed<string>(() => {
  const probe = watchedProbe.value;
  return probe ? `${probe.path.replaceAll('.', ' › ')}.${probe.port}` : 'Output';
});
