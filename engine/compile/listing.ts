import { type Circuit } from '../signal/graph.ts';
import { optimize } from './compile.ts';
import { operandsOf, type Schedule, schedule, type Stage, type Step } from './schedule.ts';
import { flowOf, type Value } from './values.ts';

const INFIX: Partial<Record<Value['op'], string>> = {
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
const CALLS: Partial<Record<Value['op'], string>> = { sin: 'sin2π', cos: 'cos2π', mix: 'sumOverVoices' };
const LONGEST_INLINE = 48;

interface Phrase {
  readonly text: string;
  /** Needs brackets inside another infix expression. */
  readonly compound?: boolean;
}

class Listing {
  readonly lines: string[] = [];
  private readonly phrases = new Map<Value, Phrase>();
  private readonly uses = new Map<Value, { count: number; stage: Stage }>();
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
    const { value } = step;
    if (step.kind === 'output') return `${step.name} ← ${this.phraseOf(value).text}`;
    if (step.kind === 'store') return `next ${this.phraseOf(value).text} ← ${this.phraseOf(operandsOf(step)[0]).text}`;
    if (step.kind === 'accumulate') return undefined;
    const phrase = this.spell(value);
    const use = this.uses.get(value);
    const readsWellInline = use?.count === 1 && use.stage === stage && phrase.text.length <= LONGEST_INLINE;
    if (value.op === 'state' || readsWellInline) {
      this.phrases.set(value, phrase);
      return undefined;
    }
    const name = this.freshName(value.signal.owner ?? 't');
    this.phrases.set(value, { text: name });
    return `${name} = ${phrase.text}`;
  }

  private freshName(stem: string): string {
    const count = (this.namesTaken.get(stem) ?? 0) + 1;
    this.namesTaken.set(stem, count);
    return `${stem}_${count}`;
  }

  private phraseOf(value: Value): Phrase {
    return this.phrases.get(value) ?? this.spell(value);
  }

  private spell({ signal, args: operands }: Value): Phrase {
    if (signal.op === 'constant') return { text: String(Number(signal.value.toPrecision(7))) };
    if (signal.op === 'control') return { text: signal.perVoice ? `voice.${signal.name}` : signal.name };
    if (signal.op === 'input') return { text: `input[${signal.immediate}]` };
    if (signal.op === 'state') return { text: this.freshName(`${signal.owner ?? 'loop'}.state`) };
    const args = (signal.op === 'mix' ? operands.slice(0, 1) : operands).map((arg) => this.phraseOf(arg));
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
  const plan = schedule(flowOf(optimize(circuit)), { plain: true });
  const listing = new Listing(plan);
  listing.section('when a control changes', plan.update);
  listing.section('for each sample', plan.loop);
  return listing.lines.join('\n');
}
