import { type Component, isRecursion, recursionKind } from '../compile/ir.ts';
import { type Section } from '../compile/sections.ts';
import { type Stage, type Stages, stagesOf } from '../compile/stages.ts';
import { changesBySample, isMarker, NONE, type Value } from '../compile/value.ts';
import { Body } from './body.ts';
import { indent } from './text.ts';

const argumentsOf = ({ op, a, b, c, next }: Value): Value[] =>
  op === 'state' ? [next] : [a, b, c].filter((each) => each !== NONE);

/**
 * Writes a section with consecutive samples in the lanes. It does not unroll recursions as the schedule's own steps
 * do, but loops over the lanes, so that one text serves every width of vector.
 */
export class TimeLoop extends Body {
  protected override readonly stride = 'splat(LANES)';
  private readonly results = new Map<Value, string>();
  private readonly leaving = new Set<Value>();

  loop(section: Section): string[] {
    const { components } = section;
    for (const members of components) {
      const own = new Set(members);
      for (const need of members.flatMap(argumentsOf)) if (!own.has(need)) this.leaving.add(need);
    }
    const stages = stagesOf(section, this.plan);
    const body = this.capture(() => {
      if (stages) return this.addInStages(components, stages);
      for (const members of components) {
        this.add(members);
        this.send(members);
      }
    });
    const count = 'const int count = to - at < LANES ? to - at : LANES;';
    const hasCount = body.some((line) => /\bcount\b/.test(line.split('/*')[0]));
    return ['for (int at = from; at < to; at += LANES) {', ...indent(hasCount ? [count, ...body] : body), '}'];
  }

  private addInStages(components: readonly Component[], stages: Stages): void {
    const inStage = (stage: Stage): Component[] => components.filter(([first]) => stages.stageOf(first) === stage);
    const addAll = (stage: Stage): void => inStage(stage).forEach((members) => this.add(members));
    const namesOf = (values: readonly Value[]): string[] => values.map((value) => this.operand(value));
    addAll('opening');
    const mask = stages.mask && this.operand(stages.mask);
    const held = this.capture(() => addAll('held'));
    const neededAlways = new Set(
      inStage('rest')
        .flat()
        .flatMap((value) => (stages.sinusoids.has(value) ? [] : argumentsOf(value))),
    );
    for (const value of inStage('held')
      .flat()
      .filter((each) => neededAlways.has(each) || this.plan.sent.has(each))) {
      const name = this.lasting('held');
      held.push(`${name} = ${this.operand(value)};`);
      this.results.set(value, name);
    }
    const seeds = this.capture(() => {
      addAll('seeds');
      for (const value of stages.sinusoids) this.startSinusoid(value, namesOf(argumentsOf(value)));
    });
    this.skippable({ mask, held, keys: namesOf(stages.keys), seeds });
    for (const members of inStage('rest')) {
      if (stages.sinusoids.has(members[0])) this.results.set(members[0], this.advanceSinusoid(members[0]));
      else this.add(members);
    }
    for (const members of components) this.send(members);
  }

  private add(members: Component): void {
    const [first] = members;
    const kind = isRecursion(members) ? recursionKind(members) : undefined;
    if (kind === 'general') this.addRecursion(members);
    else if (kind) this.addShortcut(first, kind);
    else
      this.results.set(
        first,
        this.compute(first, (each) => this.operand(each), 'count'),
      );
  }

  private send(members: Component): void {
    for (const member of members) {
      if (!this.plan.sent.has(member) || member.op === 'input') continue;
      this.lines.push(`store(${this.places.buffer(member, this.plan).entries} + at, ${this.operand(member)});`);
    }
  }

  private operand(value: Value): string {
    if (!changesBySample(value)) return this.steady(value);
    return this.results.get(value) ?? `load(${this.places.buffer(value, this.plan).entries} + at)`;
  }

  private stateOf(state: Value): string {
    return this.resident(this.places.state(state), state.perVoice);
  }

  private addShortcut(state: Value, kind: 'counter' | 'latch'): void {
    const [{ next }, held] = [state, this.stateOf(state)];
    const operands = (kind === 'counter' ? [next.b] : [next.a, next.c]).map((each) => this.operand(each));
    const after = this.define(`${kind === 'counter' ? 'counted' : 'latched'}(${held}, ${operands.join(', ')})`, next);
    this.results.set(next, after);
    if (this.leaving.has(state) || this.plan.sent.has(state))
      this.results.set(state, this.define(`delayed(&${held}, ${after}, count)`, state));
    else this.lines.push(`${held} = lane(${after}, count - 1);`);
  }

  /** Sample by sample, with each in every lane. */
  private addRecursion(members: Component): void {
    const now = new Map<Value, string>();
    const operand = (value: Value): string =>
      now.get(value) ?? (changesBySample(value) ? `lane(${this.operand(value)}, turn)` : this.steady(value));
    const body = this.capture(() => {
      for (const member of members)
        now.set(
          member,
          member.op === 'state' ? this.define(this.stateOf(member), member) : this.compute(member, operand),
        );
      for (const member of members)
        if (member.op === 'state') this.lines.push(`${this.stateOf(member)} = ${operand(member.next)};`);
    });
    for (const member of members.filter((each) => this.leaving.has(each) || this.plan.sent.has(each))) {
      const name = this.freshName();
      this.lines.push(`Vector ${name} = {0};`);
      body.push(`setLane(&${name}, turn, ${operand(member)});`);
      this.results.set(member, name);
    }
    for (const line of ['for (int turn = 0; turn < count; turn++) {', ...indent(body), '}']) this.lines.push(line);
  }

  /** With a `count`, the lanes are so many samples. Without, they all have the same one. */
  private compute(value: Value, operand: (value: Value) => string, count?: string): string {
    const { op } = value;
    if (op === 'input') return this.operand(value);
    if (op === 'ramp') return this.define(`loneTrack(${this.places.track(value).entries} + at, voice)`, value);
    const operands = argumentsOf(value).map(operand);
    const [a, b, c = ''] = operands;
    if (op === 'sinusoid') this.lines.push(`(void)${c};`);
    if (isMarker(value)) return a;
    switch (op) {
      case 'state':
        return this.define(`delayed(&${this.stateOf(value)}, ${a}, count)`, value);
      case 'output':
        this.lines.push(`store(m->output[${Number(value.details.name === 'right')}] + at, ${a});`);
        return a;
      case 'mix':
        return this.mix(value, a, count);
      case 'write':
        this.write(value, a, b, count);
        return c;
      case 'tap':
      case 'lookup':
        return this.define(this.fetch(value, a, count !== undefined), value);
      default:
        return this.define(this.arithmetic(value, operands), value);
    }
  }

  /** Of a lone voice. Adding the other voices' 0 turns −0 into 0, as it does when there are several. */
  private mix(value: Value, term: string, count?: string): string {
    const peak = this.freshName('peak');
    this.before.push(`Vector ${peak} = {0};`);
    this.lines.push(`${peak} = maximum(${peak}, magnitude(${count ? `wanted(${term}, ${count})` : term}));`);
    this.after.push(`notePeak(&g->peak, voice, ${peak});`);
    return this.define(`${term} + 0.0f`, value);
  }
}
