import { claim } from '../../engine/signal/graph.ts';
import { add, constant, control, mixVoices, type Signal } from '../../engine/signal/index.ts';
import { wire } from '../../engine/signal/signal.ts';
import { type GraphType, OVERSAMPLE, scopeInside } from '../catalog/catalog.ts';
import { INSIDE, mainInlet } from '../catalog/ports.ts';
import { type Expansion, type Job, noSignals, type Signals, spend, type Use } from './job.ts';
import { cableNameStart, joinPath, knobName, type Probe, probeName } from './names.ts';
import { expandOversampled } from './oversampled.ts';
import { type WiredInlet, type WiredNode, wiringOf } from './wiring.ts';

const UNCONNECTED = constant(0);
const NO_PROBES: readonly Probe[] = [];

/** Writes one graph out as signals. Cables start as empty wires, so nodes can be built in any order. */
class Expander {
  readonly result: Expansion = { outlets: noSignals(), left: [], right: [], probes: new Map(), wires: [] };

  constructor(
    private readonly job: Job,
    private readonly use: Use,
  ) {
    const { nodes, cables } = wiringOf(use.scope, use.graph);
    const { wires } = this.result;
    spend(job, cables.length);
    const start = cableNameStart(use.path);
    for (const { ends } of cables) wires.push(wire(start + ends, UNCONNECTED));
    for (const node of nodes) {
      const path = joinPath(use.path, node.id);
      const outlets = this.addNode(node, path);
      for (const number of node.leaving) {
        wires[number].owner = path;
        wires[number].args = [outlets[cables[number].cable.from.port]];
      }
    }
  }

  private addNode(node: WiredNode, path: string): Signals {
    const inlets = noSignals();
    const given: Signal[] = [];
    for (const inlet of node.inlets) {
      const signal = this.signalFor(node, inlet, inlets);
      if (signal) given.push((inlets[inlet.name] = signal));
    }
    spend(this.job, claim(given, path, 'inlets'));
    const outlets = this.outletsOf(node, path, inlets);
    const made = node.ports.outlets.map((port) => outlets[port]);
    spend(this.job, claim(made, path, node.type.type));
    for (const probe of this.job.probes.get(path) ?? NO_PROBES) {
      const signals = probe.side === 'inlet' ? inlets : outlets;
      if (Object.hasOwn(signals, probe.port)) this.result.probes.set(probeName(probe), signals[probe.port]);
    }
    return outlets;
  }

  /** Nothing for a subpatch's inlet whose default is wired inside. */
  private signalFor(
    { id, node }: WiredNode,
    { name, inlet, cables }: WiredInlet,
    earlier: Signals,
  ): Signal | undefined {
    const { wires } = this.result;
    if (cables.length === 1 && !inlet.mixesVoices) return wires[cables[0]];
    if (cables.length > 0)
      return add(...cables.map((number) => (inlet.mixesVoices ? mixVoices(wires[number]) : wires[number])));
    const value = node.set.get(name);
    if (inlet.follows && value === undefined) {
      return inlet.follows === INSIDE ? undefined : (earlier[inlet.follows] ?? constant(0));
    }
    const { knobs } = this.use;
    const knob = inlet.knob && knobs && knobName({ subpatch: knobs.subpatch, node: id, inlet: name });
    const start = value ?? inlet.initial;
    return knob && this.job.isLive(knob) ? control(knob, start) : constant(start);
  }

  private outletsOf(wired: WiredNode, path: string, inlets: Signals): Signals {
    const { result, use } = this;
    const { id, node, type, ports, options } = wired;
    const everyOutlet = (signal: Signal): Signals => Object.fromEntries(ports.outlets.map((name) => [name, signal]));
    if (node.type === 'outlet') result.outlets[id] = node.mute ? constant(0) : inlets.in;
    if (node.mute) return everyOutlet(constant(0));
    if (node.bypass) return everyOutlet(inlets[mainInlet(ports) ?? ''] ?? constant(0));
    if (type.kind !== 'primitive') return this.inline(wired, type, path, inlets);

    if (node.type === 'inlet' && id in use.inputs) return { out: use.inputs[id] };
    if (node.type === 'output') {
      result.left.push(inlets.left);
      result.right.push(inlets.right);
    }
    const chosen =
      node.type === 'option' && Object.hasOwn(use.options, id) ? { ...options, default: use.options[id] } : options;
    const { sampleRate, oversampling = 1 } = use;
    return type.definition.build(inlets, { options: chosen, sampleRate, oversampling, mode: this.job.mode, path });
  }

  private inline({ options, ports }: WiredNode, type: GraphType, path: string, inputs: Signals): Signals {
    const { job, result, use } = this;
    const inner: Use = {
      graph: type.graph,
      scope: scopeInside(type, use.scope),
      path,
      knobs: type.kind === 'subpatch' ? { subpatch: type.type } : undefined,
      sampleRate: use.sampleRate,
      oversampling: use.oversampling,
      inputs,
      options,
    };
    const factor = Number(options[OVERSAMPLE]);
    const expansion = factor > 1 ? expandOversampled(job, inner, factor, ports.inlets, expand) : expand(job, inner);
    result.left.push(...expansion.left);
    result.right.push(...expansion.right);
    for (const cable of expansion.wires) result.wires.push(cable);
    for (const [name, signal] of expansion.probes) result.probes.set(name, signal);
    return expansion.outlets;
  }
}

export function expand(job: Job, use: Use): Expansion {
  return new Expander(job, use).result;
}
