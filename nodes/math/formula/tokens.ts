import { OptionError } from '../../definition/define.ts';

export interface Token {
  readonly kind: 'number' | 'name' | 'symbol' | 'end';
  readonly text: string;
  readonly offset: number;
}

const TOKEN =
  /\s*(?:((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|([\p{L}_][\p{L}\p{M}\p{Nd}_₀-₉]*)|(\*\*|[<>=!]=|&&|\|\||[-+*/%^<>=(),;?:−–×·÷≤≥≠²³])|(\S))/uy;

/** Signs as they come out of papers and other languages. */
const SPELLINGS = new Map([
  ['**', '^'],
  ['−', '-'],
  ['–', '-'],
  ['×', '*'],
  ['·', '*'],
  ['÷', '/'],
  ['≤', '<='],
  ['≥', '>='],
  ['≠', '!='],
]);

export function formulaError(problem: string, offset: number): OptionError {
  return new OptionError(`The formula ${problem} at character ${offset + 1}.`);
}

export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(source); match; match = TOKEN.exec(source)) {
    const [, number, name, symbol, stray] = match;
    const offset = TOKEN.lastIndex - (number ?? name ?? symbol ?? stray).length;
    if (stray) throw formulaError(`has an unexpected "${stray}"`, offset);
    if (symbol === '²' || symbol === '³') {
      tokens.push({ kind: 'symbol', text: '^', offset }, { kind: 'number', text: symbol.normalize('NFKC'), offset });
    } else if (symbol) tokens.push({ kind: 'symbol', text: SPELLINGS.get(symbol) ?? symbol, offset });
    else tokens.push({ kind: number ? 'number' : 'name', text: number ?? name, offset });
  }
  return [...tokens, { kind: 'end', text: '', offset: source.trimEnd().length }];
}
