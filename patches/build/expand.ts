import { claim } from '../../engine/signal/graph.ts';
import { add, constant, control, mixVoices, type Signal } from '../../engine/signal/index.ts';
import { type Wire, wire } from '../../engine/signal/signal.ts';
import { type VoiceMode } from '../../engine/wasm/program.ts';
import { type OptionValues } from '../../nodes/define.ts';
import { findType, type GraphType, type NodeType, OVERSAMPLE, type Scope, scopeInside } from '../catalog/catalog.ts';
import { INSIDE, mainInlet, optionValues, type Ports, portsOf } from '../catalog/ports.ts';
import { LIMITS } from '../format/limits.ts';
import { formatPort, type Graph, type PatchNode } from '../format/patch.ts';
import { PatchError } from '../format/problem.ts';
import { cableName, joinPath, knobName, probeName } from './names.ts';
import { expandOversampled } from './oversampled.ts';

/** What stays the same, or adds up, over a whole patch. */
export interface Job {
  readonly mode: VoiceMode;
  readonly probes: ReadonlySet<string>;
  readonly isLive: (knob: string) => boolean;
  readonly delayedCables: string[];
  signals: number;
}

/** One use of a graph. */
export interface Use {
  readonly graph: Graph;
  readonly scope: Scope;
  readonly path: string;
  /** The prefix of its knobs' names; absent in a technique, whose knobs are constants. */
  readonly knobs?: { readonly subpatch?: string };
  readonly sampleRate: number;
  /** How many times faster than the whole patch it runs; by default, 1. */
  readonly oversampling?: number;
  /** What the outside gives its inlets and options. */
  readonly inputs: ReadonlyMap<string, Signal>;
  readonly options: OptionValues;
}

export interface Expansion {
  readonly outlets: Map<string, Signal>;
  /** What its output nodes send. */
  readonly left: Signal[];
  readonly right: Signal[];
  readonly probes: Map<string, Signal>;
  /** Every cable, so that loops which nobody hears are found too. */
  readonly wires: Wire[];
}

export function spend(job: Job, signals: number): void {
  job.signals += signals;
  if (job.signals <= LIMITS.signals) return;
  throw new PatchError(
    `The patch comes to more than ${LIMITS.signals.toLocaleString('en')} operations, which is the limit.`,
  );
}

/** Writes one graph out as signals. Cables start as empty wires, so nodes can be built in any order. */
class Expander {
  readonly result: Expansion = { outlets: new Map(), left: [], right: [], probes: new Map(), wires: [] };
  private readonly arriving = new Map<string, Wire[]>();
  private readonly leaving = new Map<string, Wire[]>();

  constructor(
    private readonly job: Job,
    private readonly use: Use,
  ) {
    const attach = (ends: Map<string, Wire[]>, port: string, cable: Wire): void => {
      if (!ends.get(port)?.push(cable)) ends.set(port, [cable]);
    };
    spend(job, use.graph.cables.length);
    for (const cable of use.graph.cables) {
      const made = wire(cableName(use.path, cable));
      made.owner = joinPath(use.path, cable.from.node);
      attach(this.leaving, formatPort(cable.from), made);
      attach(this.arriving, formatPort(cable.to), made);
      this.result.wires.push(made);
    }
    for (const [id, node] of use.graph.nodes) this.addNode(id, node);
  }

  private addNode(id: string, node: PatchNode): void {
    const type = findType(this.use.scope, node.type);
    const ports = portsOf(this.use.scope, node);
    if (!type || !ports) throw new PatchError(`There is no node type "${node.type}".`);
    const path = joinPath(this.use.path, id);
    const inlets = this.inletsOf(id, node, ports);
    spend(this.job, claim(inlets.values(), path, 'inlets'));
    const outlets = this.outletsOf(id, node, type, ports, inlets);
    spend(this.job, claim(outlets.values(), path, node.type));

    for (const [port, signal] of outlets) {
      for (const cable of this.leaving.get(`${id}.${port}`) ?? []) cable.args = [signal];
    }
    if (this.job.probes.size === 0) return;
    for (const [side, signals] of [
      ['inlet', inlets],
      ['outlet', outlets],
    ] as const) {
      for (const [port, signal] of signals) {
        const name = probeName({ path, side, port });
        if (this.job.probes.has(name)) this.result.probes.set(name, signal);
      }
    }
  }

  private inletsOf(id: string, node: PatchNode, ports: Ports): Map<string, Signal> {
    const signals = new Map<string, Signal>();
    for (const [name, inlet] of ports.inlets) {
      // Sorted, so that the order of cables in a file cannot change the rounding of their sum.
      const cables = this.arriving.get(`${id}.${name}`)?.sort((a, b) => (a.name < b.name ? -1 : 1));
      const value = node.set.get(name);
      if (cables) {
        signals.set(name, add(...(inlet.mixesVoices ? cables.map(mixVoices) : cables)));
      } else if (inlet.follows && value === undefined) {
        if (inlet.follows !== INSIDE) signals.set(name, signals.get(inlet.follows) ?? constant(0));
      } else {
        const knob = inlet.knob && this.use.knobs && knobName({ ...this.use.knobs, node: id, inlet: name });
        const start = value ?? inlet.initial;
        signals.set(name, knob && this.job.isLive(knob) ? control(knob, start) : constant(start));
      }
    }
    return signals;
  }

  private outletsOf(
    id: string,
    node: PatchNode,
    type: NodeType,
    ports: Ports,
    inlets: Map<string, Signal>,
  ): Map<string, Signal> {
    const { result, use } = this;
    const inlet = (name = ''): Signal => inlets.get(name) ?? constant(0);
    const everyOutlet = (signal: Signal): Map<string, Signal> => new Map(ports.outlets.map((name) => [name, signal]));
    if (node.type === 'outlet') result.outlets.set(id, node.mute ? constant(0) : inlet('in'));
    if (node.mute) return everyOutlet(constant(0));
    if (node.bypass) return everyOutlet(inlet(mainInlet(ports)));
    const options = optionValues(type, node);
    if (type.kind !== 'primitive') return this.inline(id, type, inlets, options);

    const given = node.type === 'inlet' ? use.inputs.get(id) : undefined;
    if (given) return everyOutlet(given);
    if (node.type === 'output') {
      result.left.push(inlet('left'));
      result.right.push(inlet('right'));
    }
    const chosen =
      node.type === 'option' && Object.hasOwn(use.options, id) ? { ...options, default: use.options[id] } : options;
    const { sampleRate, oversampling = 1 } = use;
    const baseRate = sampleRate / oversampling;
    const context = { options: chosen, sampleRate, baseRate, mode: this.job.mode, path: joinPath(use.path, id) };
    return new Map(Object.entries(type.definition.build(Object.fromEntries(inlets), context)));
  }

  private inline(id: string, type: GraphType, inputs: Map<string, Signal>, options: OptionValues): Map<string, Signal> {
    const { job, result, use } = this;
    const inner: Use = {
      graph: type.graph,
      scope: scopeInside(type, use.scope),
      path: joinPath(use.path, id),
      knobs: type.kind === 'subpatch' ? { subpatch: type.type } : undefined,
      sampleRate: use.sampleRate,
      oversampling: use.oversampling,
      inputs,
      options,
    };
    const factor = Number(options[OVERSAMPLE]);
    const ports = portsOf(use.scope, { type: type.type, options: new Map() });
    const expansion = factor > 1 ? expandOversampled(job, inner, factor, ports?.inlets) : expand(job, inner);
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
