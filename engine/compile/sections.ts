// A section is one loop over a block of samples. Cutting an IR into several lets voices run apart from what they
// share, lets gradual values run apart from the rest, and keeps each loop's code within the processor's caches.
import { specimen } from '../signal/specimens.ts';
import { LoopSplitter } from './loop-fission.ts';
import { type Component, type Ir, forEachNeed, isRecursion } from './ir.ts';
import { changesBySample, NONE, type Op, Rate, Value } from './value.ts';

export interface Section {
  /** Sections of one phase run one after another: once if it is even, and for each vector of voices if it is odd. */
  readonly phase: number;
  /** It computes `interpolated` values from `sampled` ones, and keeps no state. */
  readonly isGradual: boolean;
  readonly components: readonly Component[];
  /** For a gradual section of voices: what it needs that they all share. It runs first, over the same samples. */
  readonly prelude?: Section;
}

export interface Plan {
  /** Whether the lanes are consecutive samples of one voice, and not voices. */
  readonly alone: boolean;
  /** A cycle passes through a voice mix, so the sections must take turns sample by sample. */
  readonly lockstep: boolean;
  /** In the order in which they run. */
  readonly sections: readonly Section[];
  /** The values that a later section needs, and whether any of those is in a later phase. */
  readonly sent: ReadonlyMap<Value, { readonly leavesPhase: boolean }>;
}

export const isPerVoice = ({ phase }: Section): boolean => phase % 2 === 1;

export const valuesIn = ({ components }: Section, op: Op): Value[] =>
  components.flat().filter((value) => value.op === op);

/** A ramp is in a buffer already, unless it has to be picked out of its vector of voices. */
export const isSupplied = ({ op, perVoice }: Value, alone: boolean): boolean => op === 'ramp' && !(alone && perVoice);

/** The sections of each phase, in order. */
export function phasesOf({ sections }: Plan): Section[][] {
  const phases = new Map<number, Section[]>();
  for (const each of sections) if (!phases.get(each.phase)?.push(each)) phases.set(each.phase, [each]);
  return [...phases.values()];
}

/** Ranks count back from the outputs: phases in steps of this, and within one, gradual sections at the odd ranks. */
const PHASE = 2 ** 20;

interface Rank {
  readonly at: number;
  readonly components: Component[];
}

/** The components of each rank. Each is computed as late as it can be, which leaves most work in a single section. */
function rank(
  components: readonly Component[],
  count: number,
  { alone, lockstep }: Pick<Plan, 'alone' | 'lockstep'>,
): Rank[] {
  const needed = new Float64Array(count);
  const ranked = new Map<number, Component[]>();
  let at = 0;
  const need = ({ index }: Value): void => void (needed[index] = Math.max(needed[index], at));
  for (let place = components.length - 1; place >= 0; place--) {
    const members = components[place];
    const { op, perVoice, rate } = members[0];
    at = 0;
    for (let each = 0; each < members.length; each++) at = Math.max(at, needed[members[each].index]);
    if (rate === Rate.sample && !isSupplied(members[0], alone)) {
      const phase = Math.floor(at / PHASE);
      // A mix is gathered by a phase of voices, and is whole only after it.
      if (!alone && op === 'mix') at = (phase + 1 + (phase % 2)) * PHASE;
      else if (!alone && phase % 2 !== Number(perVoice)) at = (phase + 1) * PHASE;
      if (at % 2 !== Number(op === 'interpolated')) at++;
      if (!ranked.get(at)?.push(members)) ranked.set(at, [members]);
    }
    if (!(lockstep && op === 'state'))
      for (let each = 0; each < members.length; each++) forEachNeed(members[each], need);
  }
  return [...ranked].sort(([a], [b]) => b - a).map(([at, each]) => ({ at, components: each.reverse() }));
}

/** The results with all that they need back to their sources. Two sections may both compute a value. */
function withGradualAncestors(results: readonly Component[]): Component[] {
  const found = new Set(results.flat());
  const add = (need: Value): void => void found.add(need);
  for (const value of found) if (value.op !== 'sampled') forEachNeed(value, add);
  return [...found].sort((a, b) => a.index - b.index).map((value) => [value]);
}

/** Fewer shared values than this cost less to compute for each vector of voices than to hand over. */
const LEAST_PRELUDE = 24;

/** `apart` lets shared work have samples in the lanes, where the rest has voices. */
function gradualSection(phase: number, results: readonly Component[], apart: boolean): Section {
  const components = withGradualAncestors(results);
  const shared = components.filter(([{ perVoice }]) => !perVoice);
  if (!apart || phase % 2 === 0 || shared.length < LEAST_PRELUDE) return { phase, isGradual: true, components };
  const prelude = { phase: phase + 1, isGradual: true, components: shared };
  return {
    phase,
    isGradual: true,
    components: components.filter(([{ perVoice, op }]) => perVoice || op === 'sampled'),
    prelude,
  };
}

function findSent(
  sections: readonly Section[],
  count: number,
  { alone, lockstep }: Pick<Plan, 'alone' | 'lockstep'>,
): Plan['sent'] {
  const sent = new Map<Value, { leavesPhase: boolean }>();
  const homes = new Int32Array(count);
  sections.forEach(({ phase, components }, number) => {
    const use = (value: Value): void => {
      const home = homes[value.index];
      if (home === number || isSupplied(value, alone)) return;
      sent.set(value, { leavesPhase: sections[home].phase !== phase });
    };
    for (const members of components) {
      for (let each = 0; each < members.length; each++) homes[members[each].index] = number;
      if (lockstep && members[0].op === 'state') continue;
      for (let each = 0; each < members.length; each++) forEachNeed(members[each], use);
    }
  });
  return sent;
}

/** Every value by itself, and then a `store` for each state, which may come some sections after its load. */
function takenApart({ values }: Ir): Component[] {
  const stores = values
    .filter(({ op }) => op === 'state')
    .map((state, number) => {
      const store = new Value('store', state.next, state, NONE, 0, state.details);
      store.index = values.length + number;
      return store;
    });
  return [...values, ...stores].filter(changesBySample).map((value) => [value]);
}

/** `components` are the IR's own, upstream first. */
export function planSections(ir: Ir, components: readonly Component[], alone: boolean): Plan {
  const passesMix = (members: Component): boolean => isRecursion(members) && members.some(({ op }) => op === 'mix');
  const lockstep = !alone && components.some(passesMix);
  const moving = lockstep ? takenApart(ir) : components.filter((members) => changesBySample(members[0]));
  const count = ir.values.length + (lockstep ? moving.length : 0);
  const splitter = specimen(new LoopSplitter(count));
  const sections = rank(moving, count, { alone, lockstep }).flatMap(({ at, components }): Section[] => {
    const phase = Math.floor(at / PHASE);
    if (at % 2 === 1) return [gradualSection(phase, components, !lockstep)];
    return (lockstep ? [components] : splitter.split(components)).map((components) => ({
      phase,
      isGradual: false,
      components,
    }));
  });
  const loops = sections.flatMap((section) => (section.prelude ? [section.prelude, section] : section));
  return { alone, lockstep, sections, sent: findSent(loops, count, { alone, lockstep }) };
}
