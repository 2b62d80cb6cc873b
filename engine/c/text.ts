// Numbers and users' text as C. The output is ASCII, so no compiler's idea of the encoding matters.

/** Whatever the text holds, this is one string literal: trigraphs and line ends are escaped too. */
export function cString(text: string): string {
  const escape = (byte: number): string => {
    const isPlain = byte >= 0x20 && byte < 0x7f && !'"\\?'.includes(String.fromCharCode(byte));
    return isPlain ? String.fromCharCode(byte) : `\\${byte.toString(8).padStart(3, '0')}`;
  };
  return `"${Array.from(new TextEncoder().encode(text), escape).join('')}"`;
}

/** Keeps only what can neither end a comment nor continue a line. */
export const cComment = (text: string): string => `/* ${text.replace(/[^\w .,:;()'+=#-]/g, ' ').trim()} */`;

function special(value: number): string | undefined {
  if (Number.isNaN(value)) return 'NAN';
  return Number.isFinite(value) ? undefined : value > 0 ? 'INFINITY' : '-INFINITY';
}

const withPoint = (value: number): string => (Object.is(value, -0) ? '-0.0' : String(value).replace(/^-?\d+$/, '$&.0'));

export const cDouble = (value: number): string => special(value) ?? withPoint(value);

/** The shortest that reads back as the same float. */
export function cFloat(value: number): string {
  const single = Math.fround(value);
  let digits = 1;
  while (digits < 9 && Math.fround(Number(single.toPrecision(digits))) !== single) digits++;
  return special(single) ?? `${withPoint(single === 0 ? single : Number(single.toPrecision(digits)))}f`;
}

export const cInteger = (value: number): string =>
  value >>> 0 < 1024 ? String(value) : `0x${(value >>> 0).toString(16)}u`;

export const indent = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

/** Items of an initializer, several to a line. */
export function rows(items: readonly string[], inRow = 8): string {
  const lines = Array.from({ length: Math.ceil(items.length / inRow) }, (_, row) =>
    items.slice(row * inRow, (row + 1) * inRow),
  );
  return `{\n${lines.map((line) => `  ${line.join(', ')},\n`).join('')}}`;
}

/** Compilers take minutes and gigabytes over a list of millions of numbers, and seconds over a string. */
const LONGEST_LIST = 4096;
const BYTES_A_LINE = 1024;
const ESCAPED = Array.from({ length: 256 }, (_, byte) =>
  /[^\d"\\?]/.test(String.fromCharCode(byte)) && byte >= 0x20 && byte < 0x7f
    ? String.fromCharCode(byte)
    : `\\${byte.toString(8)}`,
);

/** The definition of something with `size` float `entries`, with an @ where its name goes. */
export function cTable(table: Float32Array, size: number): string {
  if (table.length <= LONGEST_LIST)
    return `struct { float entries[${size}]; } @ = {${rows(Array.from(table, cFloat))}}`;
  const bytes = new Uint8Array(table.buffer, table.byteOffset, table.byteLength);
  const lines = Array.from({ length: Math.ceil(bytes.length / BYTES_A_LINE) }, (_, line) =>
    Array.from(bytes.subarray(line * BYTES_A_LINE, (line + 1) * BYTES_A_LINE), (byte) => ESCAPED[byte]).join(''),
  );
  return `union { char littleEndian[${4 * size + 1}]; float entries[${size}]; } @ = {\n"${lines.join('"\n"')}"}`;
}

export const block = (opening: string, lines: readonly string[]): string[] => [`${opening} {`, ...indent(lines), '}'];
