import { guardLatches } from '../compile/latches.ts';
import { type Step } from '../compile/steps.ts';
import { Body } from './body.ts';
import { type Buffer } from './places.ts';
import { indent } from './text.ts';

/** Writes steps for one sample at a turn, with voices in the lanes. */
export class VoiceLoop extends Body {
  private readonly results = new Map<Step, string>();

  /** The steps once, as in an update. */
  once(steps: readonly Step[]): string[] {
    return this.capture(() => steps.forEach((step) => this.add(step)));
  }

  loop(steps: readonly Step[]): string[] {
    const guarded = guardLatches(steps);
    if (!guarded) return ['for (int at = from; at < to; at++) {', ...indent(this.once(steps)), '}'];
    const before = this.once(guarded.before);
    const mask = this.operand(guarded.mask);
    const held = this.once(guarded.held);
    // What the rest of the loop needs of the held steps stays in variables from sample to sample.
    const needed = new Set(guarded.after.flatMap(({ a, b, c }) => [a, b, c]));
    for (const step of guarded.held.filter((each) => needed.has(each))) {
      const name = this.freshName('held');
      this.before.push(`Vector ${name} = {0};`);
      held.push(`${name} = ${this.operand(step)};`);
      this.results.set(step, name);
    }
    const body = [...before, `if (at == from || any(${mask})) {`, ...indent(held), '}', ...this.once(guarded.after)];
    return ['for (int at = from; at < to; at++) {', ...indent(body), '}'];
  }

  private operand(step: Step): string {
    const { op, value } = step;
    if (op === 'read') return this.steady(value);
    // A state is overwritten within the turn, so it is copied first.
    if (op === 'state' && !this.results.has(step)) this.results.set(step, this.define(this.stateOf(step), value));
    if (this.results.has(step)) return this.results.get(step) as string;
    const { entries, isWide } = this.places.buffer(value, this.plan);
    return isWide ? `${entries}[at]` : `loadOne(${entries} + at)`;
  }

  private stateOf({ value }: Step): string {
    return this.resident(this.places.state(value), value.perVoice);
  }

  private send({ entries, isWide }: Buffer, source: string): void {
    this.lines.push(isWide ? `${entries}[at] = ${source};` : `storeOne(${entries} + at, ${source});`);
  }

  private add(step: Step): void {
    const { op, value } = step;
    const [a, b, c] = [step.a, step.b, step.c].map((each) => (each ? this.operand(each) : ''));
    switch (op) {
      case 'guard':
        return void this.results.set(step, a);
      case 'store':
        return void this.lines.push(`${value.op === 'state' ? this.stateOf(step) : this.places.steady(value)} = ${a};`);
      case 'send':
        return value.op === 'input' ? undefined : this.send(this.places.buffer(value, this.plan), a);
      case 'output':
        return this.send({ entries: `m->output[${Number(value.details.name === 'right')}]`, isWide: false }, a);
      case 'mix': {
        const peak = this.resident('g->peak', true);
        return void this.lines.push(
          `${this.places.sum(value)}[at] += ${a};`,
          `${peak} = maximum(${peak}, magnitude(${a}));`,
        );
      }
      case 'write':
        this.write(value, a, b);
        return void this.results.set(step, c);
      case 'tap':
      case 'lookup':
        return void this.results.set(step, this.define(this.fetch(value, a, value.a.perVoice), value));
      default:
        this.results.set(step, this.define(this.arithmetic(value, [a, b, c].filter(Boolean)), value));
    }
  }
}
