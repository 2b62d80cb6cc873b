import { delayCycles } from '../../engine/compile/feedback-delays.ts';
import { downsample, unroll, upsample, type Upsampling } from '../../engine/compile/oversample.ts';
import { mul, type Signal } from '../../engine/signal/index.ts';
import { wire } from '../../engine/signal/signal.ts';
import { type Bundle } from '../../nodes/definition/define.ts';
import { type Inlet } from '../../nodes/definition/inlets.ts';
import { byPort, type Expansion, type Job, spend, type Use } from './job.ts';

/** A filter would make steps and wraps ring. Holding a frequency also lets all inner samples share its arithmetic. */
function upsamplingFor(inlet: Inlet | undefined): Upsampling {
  if (inlet?.unit === 'cycles') return 'phase';
  return inlet && (inlet.stepped || inlet.step > 0 || inlet.unit === 'Hz') ? 'hold' : 'filter';
}

/** A subpatch built for `factor` times the sample rate, between filters that change the rate on the way in and out. */
export function expandOversampled(
  job: Job,
  use: Use,
  factor: number,
  inlets: ReadonlyMap<string, Inlet>,
  expand: (job: Job, use: Use) => Expansion,
): Expansion {
  const standIns = byPort();
  const feeds = new Map<Signal, Signal[]>();
  const label = (port: string, member: number): string => port + use.mark + (member > 0 ? `[${member}]` : '');
  for (const [name, members] of Object.entries(use.inputs)) {
    standIns[name] = members.map((signal, member) => {
      const standIn = wire(name);
      feeds.set(standIn, upsample(signal, factor, upsamplingFor(inlets.get(name)), use.path, label(name, member)));
      return standIn;
    });
  }

  const before = job.signals;
  const faster = { sampleRate: mul(use.sampleRate, factor), oversampling: (use.oversampling ?? 1) * factor };
  const inner = expand(job, { ...use, ...faster, inputs: standIns });
  spend(job, (job.signals - before) * (factor - 1));

  // Loops are closed before unrolling, so that their delay is one inner sample.
  const heard = [...Object.values(inner.outlets).flat(), ...inner.left, ...inner.right];
  const probed = [...inner.probes.values()].flat();
  const delayed = delayCycles(heard, [...probed, ...inner.wires]);
  for (const { name } of delayed) job.delayedCables.push(name);

  const results = [...heard, ...probed];
  const runs = new Map(unroll(results, feeds, factor).map((run, index) => [results[index], run]));
  const slowed = (members: Bundle, port: string): Signal[] =>
    members.map((signal, member) => downsample(runs.get(signal) ?? [], use.path, label(port, member)));
  return {
    outlets: Object.fromEntries(Object.entries(inner.outlets).map(([name, members]) => [name, slowed(members, name)])),
    left: slowed(inner.left, 'output.left'),
    right: slowed(inner.right, 'output.right'),
    probes: new Map([...inner.probes].map(([name, members]) => [name, slowed(members, name)])),
    wires: [],
  };
}
