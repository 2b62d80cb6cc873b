import { specimen } from '../../../engine/signal/specimens.ts';
import { constant, neg, select, type Signal, toSignal } from '../../../engine/signal/index.ts';
import { type BuildContext, OptionError } from '../../definition/define.ts';
import { formulaError, type Token, tokenize } from './tokens.ts';
import { CONSTANTS, FUNCTIONS, OPERATORS, POWER_PRECEDENCE, SIGN_PRECEDENCE, TUNED_FUNCTIONS } from './vocabulary.ts';
import { type Rates } from '../../definition/rates.ts';

export const LONGEST_FORMULA = 4000;
export const DEEPEST_FORMULA = 100;

type Setting = Rates & Pick<BuildContext, 'tuning'>;

/** Precedence climbing, straight to signals: the text is never code. */
class Parser {
  private position = 0;
  private depth = 0;
  private readonly defined = new Map<string, Signal>();

  constructor(
    private readonly tokens: readonly Token[],
    private readonly inletNamed: (name: string) => Signal,
    private readonly setting: Setting,
  ) {}

  /** Any number of `name = value;`, then the result. */
  formula(): Signal {
    while (this.next.kind === 'name' && this.tokens[this.position + 1].text === '=') {
      const name = this.next.text;
      this.position += 2;
      this.defined.set(name, this.expression());
      this.expect(';');
    }
    const result = this.expression();
    this.accept(';');
    if (this.next.kind !== 'end') throw formulaError(`needs an operator before "${this.next.text}"`, this.next.offset);
    return result;
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private accept(symbol: string): boolean {
    const found = this.next.text === symbol;
    if (found) this.position++;
    return found;
  }

  private expect(symbol: string): void {
    if (!this.accept(symbol)) throw formulaError(`needs a "${symbol}"`, this.next.offset);
  }

  private expression(weakest = 0): Signal {
    if (++this.depth > DEEPEST_FORMULA) throw formulaError(`nests more than ${DEEPEST_FORMULA} deep`, this.next.offset);
    let left = this.operand();
    for (let operator; (operator = OPERATORS.get(this.next.text)) && operator.precedence >= weakest;) {
      this.position++;
      const groupsRight = operator.precedence === POWER_PRECEDENCE;
      left = operator.apply(left, this.expression(operator.precedence + (groupsRight ? 0 : 1)));
    }
    if (weakest === 0 && this.accept('?')) {
      const whenSet = this.expression();
      this.expect(':');
      left = select(left, whenSet, this.expression());
    }
    this.depth--;
    return left;
  }

  private operand(): Signal {
    if (this.accept('-')) return neg(this.expression(SIGN_PRECEDENCE));
    if (this.accept('+')) return this.expression(SIGN_PRECEDENCE);
    if (this.accept('(')) {
      const inner = this.expression();
      this.expect(')');
      return inner;
    }
    const token = this.next;
    if (token.kind !== 'number' && token.kind !== 'name') throw formulaError('needs a number or a name', token.offset);
    this.position++;
    if (token.kind === 'number') return constant(Number(token.text));
    if (this.accept('(')) return this.call(token);
    const known = CONSTANTS.get(token.text);
    return this.defined.get(token.text) ?? (known ? toSignal(known(this.setting)) : this.inletNamed(token.text));
  }

  private call({ text: name, offset }: Token): Signal {
    const tuned = TUNED_FUNCTIONS.get(name.toLowerCase());
    const apply: ((...args: Signal[]) => Signal) | undefined = tuned
      ? (x) => tuned(x, this.setting.tuning)
      : FUNCTIONS.get(name.toLowerCase());
    if (!apply) throw formulaError(`calls an unknown function "${name}"`, offset);
    const args = [this.expression()];
    while (this.accept(',')) args.push(this.expression());
    this.expect(')');
    if (args.length !== apply.length) {
      throw formulaError(
        `gives ${name} ${args.length} value${args.length > 1 ? 's' : ''} where it takes ${apply.length}`,
        offset,
      );
    }
    return apply(...args);
  }
}

/** A technique's formulas are parsed at every use and every edit, and finding tokens is the slow part. */
const recentTokens = new Map<string, readonly Token[]>();
const MOST_REMEMBERED = 500;

function tokensOf(source: string): readonly Token[] {
  const known = recentTokens.get(source);
  if (known) return known;
  if (recentTokens.size >= MOST_REMEMBERED) recentTokens.clear();
  const tokens = tokenize(source);
  recentTokens.set(source, tokens);
  return tokens;
}

export function parseFormula(source: string, inletNamed: (name: string) => Signal, setting: Setting): Signal {
  if (source.length > LONGEST_FORMULA) {
    throw new OptionError(`The formula has ${source.length} characters, and the limit is ${LONGEST_FORMULA}.`);
  }
  return specimen(new Parser(tokensOf(source), inletNamed, setting)).formula();
}

/** The names that a formula uses without defining them, in order of appearance. */
export function freeNames(source: string): string[] {
  const names = new Set<string>();
  const note = (name: string): Signal => {
    names.add(name);
    return constant(0);
  };
  parseFormula(source, note, { sampleRate: constant(1), oversampling: 1 });
  return [...names];
}
