import { specimen } from '../../engine/signal/specimens.ts';
import { claim } from '../../engine/signal/graph.ts';
import { add, constant, control, mixVoices, type Signal } from '../../engine/signal/index.ts';
import { type Wire, wire } from '../../engine/signal/signal.ts';
import { type Bundle } from '../../nodes/definition/define.ts';
import { type GraphType, OVERSAMPLE, type PrimitiveType, scopeInside } from '../catalog/catalog.ts';
import { INSIDE, mainInlet } from '../catalog/ports.ts';
import { membersAt, type NodeSize, type Sizes } from './bundles.ts';
import { type Bundles, byPort, type Expansion, type Job, spend, type Use } from './job.ts';
import { cableNameStart, joinPath, knobName, memberName, portName, type Probe } from './names.ts';
import { expandOversampled } from './oversampled.ts';
import { type WiredInlet, type WiredNode, wiringOf } from './wiring.ts';

const UNCONNECTED = constant(0);
const NO_PROBES: readonly Probe[] = [];

const zeros = (length: number): Bundle => Array.from({ length }, () => constant(0));
/** A single signal goes to every member. */
const memberOf = (bundle: Bundle, member: number): Signal => bundle[bundle.length > 1 ? member : 0];
/** The first member has no mark, so a node keeps its state and its noise when a bundle comes or goes. */
const markOf = (path: string, member: number): string => (member > 0 ? `@${path.split('.').length}:${member}` : '');

/** One of a node's runs: what it is given, and what sets its state apart. */
interface Run {
  readonly path: string;
  readonly mark: string;
  readonly inputs: Bundles;
}

/** Writes one graph out as signals. Cables start as empty wires, so nodes can be built in any order. */
class Expander {
  readonly result: Expansion = { outlets: byPort(), left: [], right: [], probes: new Map(), wires: [] };
  /** A wire for each member of each cable. */
  private readonly cables: Wire[][];

  constructor(
    private readonly job: Job,
    private readonly use: Use,
  ) {
    const { nodes, cables } = wiringOf(use.scope, use.graph);
    const start = cableNameStart(use.path);
    this.cables = cables.map(({ cable, ends }) => {
      const [name, count] = [start + ends + use.mark, membersAt(use.sizes, 'outlet', cable.from)];
      const wires = [wire(name, UNCONNECTED)];
      for (let member = 1; member < count; member++) wires.push(wire(`${name}@${member}`, UNCONNECTED));
      spend(job, count);
      this.result.wires.push(...wires);
      return wires;
    });
    for (const node of nodes) {
      const path = joinPath(use.path, node.id);
      const outlets = this.addNode(node, path);
      for (const number of node.leaving) {
        const members = outlets[cables[number].cable.from.port];
        this.cables[number].forEach((each, member) => {
          each.owner = path;
          each.args = [members[member]];
        });
      }
    }
  }

  private addNode(node: WiredNode, path: string): Bundles {
    const inlets = byPort();
    const given: Signal[] = [];
    for (const inlet of node.inlets) {
      const members = this.arrivingAt(node, inlet, inlets);
      if (members) given.push(...(inlets[inlet.name] = members));
    }
    spend(this.job, claim(given, path, 'inlets'));
    const outlets = this.outletsOf(node, path, inlets);
    for (const probe of this.job.probes.get(path) ?? NO_PROBES) {
      const bundles = probe.side === 'inlet' ? inlets : outlets;
      if (Object.hasOwn(bundles, probe.port)) this.result.probes.set(portName(probe), bundles[probe.port]);
    }
    return outlets;
  }

  /** Nothing for a subpatch's inlet whose default is wired inside. */
  private arrivingAt(node: WiredNode, wired: WiredInlet, earlier: Bundles): Bundle | undefined {
    const { inlet, cables } = wired;
    if (cables.length === 1 && !inlet.mixesVoices) return this.cables[cables[0]];
    const bundles = cables.map((number) => this.cables[number]);
    if (cables.length === 0) {
      const members = this.settingAt(node, wired, earlier);
      return members && inlet.mixesVoices ? [add(...members)] : members;
    }
    if (inlet.mixesVoices) return [add(...bundles.flat().map(mixVoices))];
    const longest = bundles.reduce((a, b) => (b.length > a.length ? b : a));
    return longest.map((_, member) => add(...bundles.map((bundle) => memberOf(bundle, member))));
  }

  private settingAt({ id, node }: WiredNode, { name, inlet }: WiredInlet, earlier: Bundles): Bundle | undefined {
    const value = node.set.get(name);
    if (inlet.follows && value === undefined) {
      return inlet.follows === INSIDE ? undefined : (earlier[inlet.follows] ?? zeros(1));
    }
    const { knobs } = this.use;
    const knob = inlet.knob && knobs && knobName({ subpatch: knobs.subpatch, node: id, inlet: name });
    const isLive = knob && this.job.isLive(knob);
    if (typeof value === 'object')
      return value.map((start, member) => (isLive ? control(memberName(knob, member), start) : constant(start)));
    const start = value ?? inlet.initial;
    return [isLive ? control(knob, start) : constant(start)];
  }

  private outletsOf(wired: WiredNode, path: string, inlets: Bundles): Bundles {
    const { job, result, use } = this;
    const { id, node, type, ports } = wired;
    const size = use.sizes.nodes.get(id) as NodeSize;
    const everyOutlet = (membersFor: (port: string) => Bundle): Bundles => {
      const outlets = byPort();
      for (const port of ports.outlets) outlets[port] = membersFor(port);
      return outlets;
    };
    if (node.type === 'outlet') result.outlets[id] = node.mute ? zeros(inlets.in.length) : inlets.in;
    if (node.mute) return everyOutlet((port) => zeros(size.outlets.get(port) ?? 1));
    if (node.bypass) return everyOutlet(() => inlets[mainInlet(ports) ?? ''] ?? zeros(1));
    if (node.type === 'inlet') return { out: use.inputs[id] ?? inlets.default };

    const runs: Bundles[] = [];
    for (let member = 0; member < size.runs; member++) {
      const run = { path, mark: use.mark + markOf(path, member), inputs: size.runs > 1 ? byPort() : inlets };
      for (const { name, inlet } of size.runs > 1 ? wired.inlets : []) {
        if (inlets[name]) run.inputs[name] = inlet.whole ? inlets[name] : [memberOf(inlets[name], member)];
      }
      const made = type.kind === 'primitive' ? this.build(wired, type, run) : this.inline(wired, type, run, size);
      const signals: Signal[] = [];
      for (const port of ports.outlets) signals.push(...made[port]);
      spend(job, claim(signals, path, type.type + run.mark));
      runs.push(made);
    }
    return runs.length === 1 ? runs[0] : everyOutlet((port) => runs.flatMap((made) => made[port]));
  }

  private build({ id, node, options }: WiredNode, { definition }: PrimitiveType, run: Run): Bundles {
    const { job, result, use } = this;
    const inlets = byPort<Signal>();
    for (const name in run.inputs) inlets[name] = run.inputs[name][0];
    if (node.type === 'output') {
      result.left.push(inlets.left);
      result.right.push(inlets.right);
    }
    const isChosen = node.type === 'option' && Object.hasOwn(use.options, id);
    const made = definition.build(inlets, {
      options: isChosen ? { ...options, default: use.options[id] } : options,
      sampleRate: use.sampleRate,
      oversampling: use.oversampling ?? 1,
      mode: job.mode,
      voices: job.voices,
      tuning: job.tuning,
      path: run.path + run.mark,
      bundles: run.inputs,
    });
    const outlets = byPort();
    for (const port in made) outlets[port] = 'op' in made[port] ? [made[port]] : made[port];
    return outlets;
  }

  private inline({ options, ports }: WiredNode, type: GraphType, run: Run, { inside }: NodeSize): Bundles {
    const { job, result, use } = this;
    const inner: Use = {
      ...run,
      graph: type.graph,
      scope: scopeInside(type, use.scope),
      sizes: inside as Sizes,
      knobs: type.kind === 'subpatch' ? { subpatch: type.type } : undefined,
      sampleRate: use.sampleRate,
      oversampling: use.oversampling,
      options,
    };
    // Nodes that make no signal of their own, such as comments, take time too.
    if (run.mark) spend(job, type.graph.nodes.size);
    const factor = Number(options[OVERSAMPLE]);
    const expansion = factor > 1 ? expandOversampled(job, inner, factor, ports.inlets, expand) : expand(job, inner);
    for (const side of ['left', 'right'] as const) for (const signal of expansion[side]) result[side].push(signal);
    for (const cable of expansion.wires) result.wires.push(cable);
    for (const [name, members] of expansion.probes)
      result.probes.set(name, [...(result.probes.get(name) ?? []), ...members]);
    return expansion.outlets;
  }
}

export function expand(job: Job, use: Use): Expansion {
  return specimen(new Expander(job, use)).result;
}
