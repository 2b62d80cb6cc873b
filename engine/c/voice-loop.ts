import { lastingSteps, type Step, type Turn } from '../compile/steps.ts';
import { Body } from './body.ts';
import { type Buffer } from './places.ts';
import { block } from './text.ts';

/** Writes steps for one sample at a turn, with voices in the lanes. */
export class VoiceLoop extends Body {
  private readonly results = new Map<Step, string>();

  /** The steps once, as in an update. */
  once(steps: readonly Step[]): string[] {
    return this.capture(() => steps.forEach((step) => this.add(step)));
  }

  loop(turn: Turn): string[] {
    const body = this.capture(() => {
      turn.opening.forEach((step) => this.add(step));
      if (turn.held.length + turn.seeds.length > 0) this.addSkippable(turn);
      turn.rest.forEach((step) => this.add(step));
    });
    return block('for (int at = from; at < to; at++)', body);
  }

  private addSkippable(turn: Turn): void {
    const { mask, held, keys, seeds, rest } = turn;
    const operandsOf = ({ a, b, c }: Step): Step[] => [a, b, c].filter((each) => each !== undefined);
    const maskName = mask && this.operand(mask);
    const heldLines = this.once(held);
    for (const step of lastingSteps(turn)) {
      const name = this.lasting('held');
      heldLines.push(`${name} = ${this.operand(step)};`);
      this.results.set(step, name);
    }
    const seedLines = this.capture(() => {
      seeds.forEach((step) => this.add(step));
      for (const step of rest.filter(({ op }) => op === 'sinusoid'))
        this.startSinusoid(
          step.value,
          operandsOf(step).map((each) => this.operand(each)),
        );
    });
    this.skippable({ mask: maskName, held: heldLines, keys: keys.map((key) => this.operand(key)), seeds: seedLines });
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
    if (op === 'sinusoid') return void this.results.set(step, this.advanceSinusoid(value));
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
