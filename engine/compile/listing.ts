import { type Circuit } from '../signal/graph.ts';
import { optimize } from './compile.ts';
import { componentsOf } from './ir.ts';
import { dropHints } from './control-rate.ts';
import { isUpdated } from './schedule.ts';
import { isPerVoice, phasesOf, planSections } from './sections.ts';
import { isLiteral, NONE, type Value } from './value.ts';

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

/** Values that are computed together: once, or for each vector of voices. */
interface Passage {
  readonly perVoice: boolean;
  readonly values: readonly Value[];
}

const argumentsOf = ({ op, a, b, c }: Value): Value[] =>
  op === 'mix' ? [a] : [a, b, c].filter((each) => each !== NONE);

class Listing {
  readonly lines: string[] = [];
  private readonly phrases = new Map<Value, Phrase>();
  private readonly uses = new Map<Value, { count: number; passage: Passage }>();
  private readonly namesTaken = new Map<string, number>();

  constructor(passages: readonly Passage[]) {
    for (const passage of passages) {
      for (const operand of passage.values.flatMap((value) =>
        value.op === 'state' ? value.next : argumentsOf(value),
      )) {
        this.uses.set(operand, { count: (this.uses.get(operand)?.count ?? 0) + 1, passage });
      }
    }
  }

  /** States take their next values at the end, when all that they need has a name. */
  part(title: string, passages: readonly Passage[]): void {
    const write = (perVoice: boolean, lines: readonly string[]): void => {
      if (perVoice && lines.length > 0) this.lines.push('  for each vector of voices:');
      for (const line of lines) this.lines.push((perVoice ? '    ' : '  ') + line);
    };
    if (passages.some(({ values }) => values.length > 0)) this.lines.push(`${title}:`);
    let unstored: Value[] = [];
    for (const passage of passages) {
      const lines = passage.values.flatMap((value) => this.describe(value, passage) ?? []);
      unstored = unstored.concat(passage.values.filter(({ op }) => op === 'state')).filter((state) => {
        const isDue = state.perVoice === passage.perVoice && (this.phrases.has(state.next) || state.next.a === NONE);
        if (isDue) lines.push(`next ${this.phraseOf(state).text} ← ${this.phraseOf(state.next).text}`);
        return !isDue;
      });
      write(passage.perVoice, lines);
    }
  }

  private describe(value: Value, passage: Passage): string | undefined {
    if (value.op === 'store') return undefined;
    if (value.op === 'output') return `${value.details.name} ← ${this.phraseOf(value.a).text}`;
    const phrase = this.phraseOf(value);
    const use = this.uses.get(value);
    const readsWellInline = use?.count === 1 && use.passage === passage && phrase.text.length <= LONGEST_INLINE;
    if (value.op === 'state' || readsWellInline) return undefined;
    const name = this.freshName(value.owner ?? 't');
    this.phrases.set(value, { text: name });
    return `${name} = ${phrase.text}`;
  }

  private freshName(stem: string): string {
    const count = (this.namesTaken.get(stem) ?? 0) + 1;
    this.namesTaken.set(stem, count);
    return `${stem}_${count}`;
  }

  private phraseOf(value: Value): Phrase {
    const phrase = this.phrases.get(value) ?? this.spell(value);
    this.phrases.set(value, phrase);
    return phrase;
  }

  private spell(value: Value): Phrase {
    const { op, immediate, details } = value;
    if (isLiteral(value)) return { text: String(Number(immediate.toPrecision(7))) };
    if (op === 'control') return { text: `${value.perVoice ? 'voice.' : ''}${details.name}` };
    if (op === 'input') return { text: `input[${immediate}]` };
    if (op === 'state') return { text: this.freshName(`${value.owner ?? 'loop'}.state`) };
    const args = argumentsOf(value).map((arg) => this.phraseOf(arg));
    if (op === 'guard') return args[0];
    const infix = INFIX[op];
    if (!infix) return { text: `${CALLS[op] ?? op}(${args.map(({ text }) => text).join(', ')})` };
    return {
      text: args.map(({ text, compound }) => (compound ? `(${text})` : text)).join(` ${infix} `),
      compound: true,
    };
  }
}

/** The optimized circuit as pseudo-code, before sin, exp and the like become polynomials. */
export function listCircuit(circuit: Circuit): string {
  const ir = dropHints(optimize(circuit));
  const update = [false, true].map((perVoice) => ({
    perVoice,
    values: ir.values.filter((value) => isUpdated(value) && value.perVoice === perVoice),
  }));
  const loop = phasesOf(planSections(ir, componentsOf(ir), false)).map((sections) => ({
    perVoice: isPerVoice(sections[0]),
    values: sections.flatMap(({ components }) => components.flat()),
  }));
  const listing = new Listing([...update, ...loop]);
  listing.part('when a control changes', update);
  listing.part('for each sample', loop);
  return listing.lines.join('\n');
}
