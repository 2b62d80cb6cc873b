import { findNodeAtLocation, type ParseErrorCode, parseTree, printParseErrorCode, visit } from 'jsonc-parser';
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
  const complaint = COMPLAINTS[printParseErrorCode(code)] ?? 'this cannot be read';
  const where = found ? `at column ${column + 1}, near ${found.slice(0, 20)}` : 'at the end of the file';
  return new PatchError([{ severity: 'error', line: line + 1, message: `The JSON is broken ${where}: ${complaint}.` }]);
}

/** Reads JSON with comments and trailing commas. A key given twice is a problem, where `JSON.parse` would lose one. */
export function parseJson(text: string): { value: Json; problems: Problem[] } {
  const problems: Problem[] = [];
  const root: Json[] = [];
  const open: (Json[] | Map<string, Json>)[] = [root];
  let key = '';
  const put = (value: Json): void => {
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    else parent.set(key, value);
  };
  const begin = (container: Json[] | Map<string, Json>): void => {
    put(container);
    if (open.push(container) > LIMITS.jsonDepth)
      throw new PatchError(`Brackets nest more than ${LIMITS.jsonDepth} deep.`);
  };
  visit(
    text,
    {
      onObjectBegin: () => begin(new Map()),
      onArrayBegin: () => begin([]),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: put,
      onObjectProperty: (name, _offset, _length, line) => {
        key = name;
        if (!(open[open.length - 1] as Map<string, Json>).has(name)) return;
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
  return { value: root[0], problems };
}

/** Gives the line on which a value stands, or its nearest parent if it is missing. */
export function lineFinder(text: string): (path: JsonPath) => number {
  const tree = parseTree(text, [], LENIENT);
  return (path) => {
    let found;
    for (let length = path.length; tree && !found && length >= 0; length--) {
      found = findNodeAtLocation(tree, path.slice(0, length) as (string | number)[]);
    }
    return text.slice(0, found?.offset).split(/\r\n?|\n/).length;
  };
}
