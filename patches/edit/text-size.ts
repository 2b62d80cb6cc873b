// Estimates, so that a layout is the same in every browser and on the command line. They err on the wide side.

function letterWidth(letter: string): number {
  if (/[iljI.,:;'|!() ]/.test(letter)) return 0.3;
  if (/[ftr1-]/.test(letter)) return 0.41;
  if (/[mwMW]/.test(letter)) return 0.9;
  if (/[A-Z]/.test(letter)) return 0.7;
  return letter >= '\u2e80' ? 1.05 : 0.6;
}

export function textWidth(text: string, fontSize = 11): number {
  let width = 0;
  for (const letter of text) width += letterWidth(letter);
  return width * fontSize;
}

export function wrappedLineCount(text: string, width: number, fontSize: number): number {
  let lines = 0;
  for (const paragraph of text.split('\n')) {
    let used = 0;
    lines++;
    for (const word of paragraph.split(' ')) {
      const needed = textWidth(word, fontSize);
      if (used > 0 && used + needed > width) [lines, used] = [lines + 1, 0];
      lines += Math.floor(needed / width);
      used += (needed % width) + textWidth(' ', fontSize);
    }
  }
  return lines;
}

/** Breaks monospaced text after each semicolon, then between words, and cuts it short if it runs on. */
export function wrapCode(text: string, columns: number, mostLines: number): string[] {
  const line = new RegExp(`\\S.{0,${columns - 1}}(?=\\s|$)|\\S.{0,${columns - 2}}[(,*/+-]|\\S{1,${columns}}`, 'g');
  const lines = text.split(/(?<=;)/).flatMap((statement) => statement.trim().match(line) ?? []);
  if (lines.length === 0) return [''];
  return lines.length > mostLines ? [...lines.slice(0, mostLines - 1), '…'] : lines;
}
