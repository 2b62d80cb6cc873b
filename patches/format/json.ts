import { type ParseErrorCode, printParseErrorCode, visit } from 'jsonc-parser';
import { LIMITS } from './limits.ts';
import { PatchError, type Problem } from './problem.ts';

/** JSON with every object as a Map. */
export type Json = string | number | boolean | null | Json[] | Map<string, Json>;
export type JsonPath = readonly PropertyKey[];

const LENIENT = { allowTrailingComma: true };

const COMPLAINTS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  CommaExpected: 'a comma is missing',
  ColonExpected: 'a colon is missing',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  PropertyNameExpected: 'a name in double quotes is missing',
  ValueExpected: 'a value is missing',
  EndOfFileExpected: 'something follows the end of the patch',
  UnexpectedEndOfString: 'a closing quote is missing',
  UnexpectedEndOfComment: 'a comment is never closed',
  InvalidSymbol: 'text must stand in straight double quotes',
};

function syntaxError(code: ParseErrorCode, found: string, line: number, column: number): PatchError {
  const usual = COMPLAINTS[printParseErrorCode(code)] ?? 'this cannot be read';
  const complaint = /^-?(nan|inf(inity)?)$/i.test(found) ? 'a number must be finite' : usual;
  const where = found ? `at column ${column + 1}, near ${found.slice(0, 20)}` : 'at the end of the file';
  return new PatchError([{ severity: 'error', line: line + 1, message: `The JSON is broken ${where}: ${complaint}.` }]);
}

const tooMany = (limit: number, what: string): PatchError =>
  new PatchError(`The file has more than ${limit.toLocaleString('en')} ${what}, which is the limit.`);

type Container = Json[] | Map<string, Json>;

export interface ParsedJson {
  readonly value: Json;
  readonly problems: Problem[];
  /** The line on which a value stands, or its nearest parent if it is missing. */
  readonly lineOf: (path: JsonPath) => number;
}

/** Where a value starts, and the same for what it holds. */
interface Position {
  readonly line: number;
  readonly within?: Map<PropertyKey, Position>;
}

function lineAt({ line, within }: Position, [step, ...rest]: JsonPath): number {
  const inner = within?.get(step);
  return inner ? lineAt(inner, rest) : line + 1;
}

/** Reads JSON with comments and trailing commas. A key given twice is a problem, where `JSON.parse` would lose one. */
export function parseJson(text: string): ParsedJson {
  const problems: Problem[] = [];
  const root: Json[] = [];
  const top = { line: 0, within: new Map<PropertyKey, Position>() };
  const open: { container: Container; within: Map<PropertyKey, Position> }[] = [{ container: root, ...top }];
  let key = '';
  let count = 0;
  const put = (value: Json, position: Position): void => {
    if (++count > LIMITS.jsonValues) throw tooMany(LIMITS.jsonValues, 'values');
    const { container, within } = open[open.length - 1];
    within.set(Array.isArray(container) ? container.length : key, position);
    if (Array.isArray(container)) container.push(value);
    else container.set(key, value);
  };
  const begin = (container: Container, line: number): void => {
    const within = new Map<PropertyKey, Position>();
    put(container, { line, within });
    if (open.push({ container, within }) > LIMITS.jsonDepth)
      throw new PatchError(`Brackets nest more than ${LIMITS.jsonDepth} deep.`);
  };
  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line) => begin(new Map(), line),
      onArrayBegin: (_offset, _length, line) => begin([], line),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: (value: Json, _offset, _length, line) => put(value, { line }),
      onObjectProperty: (name, _offset, _length, line) => {
        key = name;
        const { within } = open[open.length - 1];
        if (within.size === LIMITS.jsonNames) throw tooMany(LIMITS.jsonNames, 'names within one pair of braces');
        if (!within.has(name)) return;
        problems.push({
          severity: 'error',
          line: line + 1,
          message: `"${name}" is a duplicate: each id or name may appear only once.`,
        });
      },
      onError: (code, offset, length, line, column) => {
        throw syntaxError(code, text.slice(offset, offset + length), line, column);
      },
    },
    LENIENT,
  );
  return { value: root[0], problems, lineOf: (path) => lineAt(top, [0, ...path]) };
}
