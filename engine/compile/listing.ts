import { type Circuit } from '../signal/graph.ts';
import { type Signal } from '../signal/signal.ts';
import { optimize } from './compile.ts';
import { operandsOf, type Schedule, schedule, type Stage, type Step } from './schedule.ts';

const INFIX: Partial<Record<Signal['op'], string>> = {
  add: '+',
  integerAdd: '+',
  sub: '−',
  mul: '×',
  div: '/',
  pow: '^',
  less: '<',
  lessOrEqual: '≤',
  equal: '==',
};
const CALLS: Partial<Record<Signal['op'], string>> = { sin: 'sin2π', cos: 'cos2π', mix: 'sumOverVoices' };
const LONGEST_INLINE = 48;

interface Phrase {
  readonly text: string;
  /** Needs brackets inside another infix expression. */
  readonly compound?: boolean;
}

class Listing {
  readonly lines: string[] = [];
  private readonly phrases = new Map<Signal, Phrase>();
  private readonly uses = new Map<Signal, { count: number; stage: Stage }>();
  private readonly namesTaken = new Map<string, number>();

  constructor(plan: Schedule) {
    for (const stage of [...plan.update, ...plan.loop]) {
      for (const operand of stage.steps.flatMap(operandsOf)) {
        this.uses.set(operand, { count: (this.uses.get(operand)?.count ?? 0) + 1, stage });
      }
    }
  }

  section(title: string, stages: readonly Stage[]): void {
    if (stages.length > 0) this.lines.push(`${title}:`);
    for (const stage of stages) {
      if (stage.perVoice) this.lines.push('  for each vector of four voices:');
      for (const step of stage.steps) {
        const line = this.describe(step, stage);
        if (line) this.lines.push((stage.perVoice ? '    ' : '  ') + line);
      }
    }
  }

  private describe(step: Step, stage: Stage): string | undefined {
    const { signal } = step;
    if (step.kind === 'output') return `${step.name} ← ${this.phraseOf(signal).text}`;
    if (step.kind === 'store') return `next ${this.phraseOf(signal).text} ← ${this.phraseOf(step.signal.next).text}`;
    if (step.kind === 'accumulate') return undefined;
    const phrase = this.spell(signal);
    const use = this.uses.get(signal);
    const readsWellInline = use?.count === 1 && use.stage === stage && phrase.text.length <= LONGEST_INLINE;
    if (signal.op === 'state' || readsWellInline) {
      this.phrases.set(signal, phrase);
      return undefined;
    }
    const name = this.freshName(signal.owner ?? 't');
    this.phrases.set(signal, { text: name });
    return `${name} = ${phrase.text}`;
  }

  private freshName(stem: string): string {
    const count = (this.namesTaken.get(stem) ?? 0) + 1;
    this.namesTaken.set(stem, count);
    return `${stem}_${count}`;
  }

  private phraseOf(signal: Signal): Phrase {
    return this.phrases.get(signal) ?? this.spell(signal);
  }

  private spell(signal: Signal): Phrase {
    if (signal.op === 'constant') return { text: String(Number(signal.value.toPrecision(7))) };
    if (signal.op === 'control') return { text: signal.perVoice ? `voice.${signal.name}` : signal.name };
    if (signal.op === 'input') return { text: `input[${signal.channel}]` };
    if (signal.op === 'state') return { text: this.freshName(`${signal.owner ?? 'loop'}.state`) };
    const args = (signal.op === 'mix' ? signal.args.slice(0, 1) : signal.args).map((arg) => this.phraseOf(arg));
    if (signal.op === 'watch') return args[0];
    const infix = INFIX[signal.op];
    if (!infix) return { text: `${CALLS[signal.op] ?? signal.op}(${args.map(({ text }) => text).join(', ')})` };
    return {
      text: args.map(({ text, compound }) => (compound ? `(${text})` : text)).join(` ${infix} `),
      compound: true,
    };
  }
}

/** The optimized circuit as pseudo-code, before sin, exp and the like become polynomials. */
export function listCircuit(circuit: Circuit): string {
  const plan = schedule(optimize(circuit));
  const listing = new Listing(plan);
  listing.section('when a control changes', plan.update);
  listing.section('for each sample', plan.loop);
  return listing.lines.join('\n');
}
