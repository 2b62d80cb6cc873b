import { cpus, loadavg, platform } from 'node:os';

export const heading = (title: string) => console.log(`\n### ${title}\n`);
export const remark = (text: string) => console.log(`${text}\n`);

/** A Markdown table whose columns are the rows' keys. */
export function table(rows: Record<string, string | number>[]) {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const cells = [columns, ...rows.map((row) => columns.map((column) => String(row[column] ?? '–')))];
  const widths = columns.map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  const lines = cells.toSpliced(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  for (const line of lines) console.log(`| ${line.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
  console.log();
}

/** Three significant digits, or all the whole ones. */
export const figure = (value: number) =>
  Math.abs(value) >= 99.95 ? Math.round(value).toLocaleString('en') : value.toPrecision(3);
export const times = (ratio: number) => `${figure(ratio)}×`;
export const percent = (share: number) => `${figure(100 * share)}%`;
export const verdict = (target: string, isMet: boolean) => `${target}: ${isMet ? 'met' : '**missed**'}`;

export function describeMachine() {
  const { node, v8 } = process.versions;
  const hardware = `${cpus()[0]?.model.trim()}, ${cpus().length} cores, ${platform()} ${process.arch}`;
  return `${hardware}; load average ${loadavg()[0].toFixed(1)} at the start. Node ${node} (V8 ${v8}).`;
}

/** For an optional tool: says why it is missing, and lets the benchmark go on. */
export async function optional<Tool>(name: string, open: () => Tool | Promise<Tool>) {
  try {
    return await open();
  } catch (error) {
    remark(`**${name} is unavailable and is left out:** ${String(error.message).split('\n')[0]}`);
  }
}
