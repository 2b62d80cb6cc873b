import { delayCycles } from '../../engine/compile/feedback-delays.ts';
import { downsample, unroll, upsample, type Upsampling } from '../../engine/compile/oversample.ts';
import { mul, type Signal } from '../../engine/signal/index.ts';
import { wire } from '../../engine/signal/signal.ts';
import { type Inlet } from '../../nodes/definition/inlets.ts';
import { type Expansion, type Job, noSignals, spend, type Use } from './job.ts';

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
  const standIns = noSignals();
  const feeds = new Map<Signal, Signal[]>();
  for (const [name, signal] of Object.entries(use.inputs)) {
    const standIn = wire(name);
    standIns[name] = standIn;
    feeds.set(standIn, upsample(signal, factor, upsamplingFor(inlets.get(name)), use.path, name));
  }

  const before = job.signals;
  const faster = { sampleRate: mul(use.sampleRate, factor), oversampling: (use.oversampling ?? 1) * factor };
  const inner = expand(job, { ...use, ...faster, inputs: standIns });
  spend(job, (job.signals - before) * (factor - 1));

  // Loops are closed before unrolling, so that their delay is one inner sample.
  const heard = [...Object.values(inner.outlets), ...inner.left, ...inner.right];
  const delayed = delayCycles(heard, [...inner.probes.values(), ...inner.wires]);
  for (const { name } of delayed) job.delayedCables.push(name);

  const results = [...heard, ...inner.probes.values()];
  const runs = new Map(unroll(results, feeds, factor).map((run, index) => [results[index], run]));
  const slowed = (signal: Signal, port: string): Signal => downsample(runs.get(signal) ?? [], use.path, port);
  return {
    outlets: Object.fromEntries(Object.entries(inner.outlets).map(([name, signal]) => [name, slowed(signal, name)])),
    left: inner.left.map((signal, index) => slowed(signal, `output ${index}.left`)),
    right: inner.right.map((signal, index) => slowed(signal, `output ${index}.right`)),
    probes: new Map([...inner.probes].map(([name, signal]) => [name, slowed(signal, name)])),
    wires: [],
  };
}
