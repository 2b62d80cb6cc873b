// Which signal the dock shows.
import { computed, shallowRef, watch } from 'vue';
import { portName, type Probe } from '../../patches/build/names.ts';
import { portsOf } from '../../patches/catalog/ports.ts';
import { type Source } from '../sound/signals.ts';
import { membersOf } from '../state/bundles.ts';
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
const watchedPort = computed<Probe | undefined>(() => hovered.value ?? selectedProbe());
export const watchedMembers = computed<number>(() => membersOf(watchedPort.value));
/** The one member of a bundle to show, or none for all. */
export const chosenMember = shallowRef<number>();
watch([() => watchedPort.value && portName(watchedPort.value), watchedMembers], () => (chosenMember.value = undefined));

export const watchedProbe = computed<Probe | undefined>(() => {
  const [port, member] = [watchedPort.value, chosenMember.value];
  return port && member !== undefined ? { ...port, member } : port;
});
export const watchedSource = computed<Source>(() => watchedProbe.value ?? outputChannel.value);

export const watchedTitle = computed<string>(() => {
  const probe = watchedProbe.value;
  return probe ? `${probe.path.replaceAll('.', ' › ')}.${probe.port}` : 'Output';
});
