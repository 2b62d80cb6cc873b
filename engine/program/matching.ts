import { type Cell } from './program.ts';

type Cells = ReadonlyMap<string, Cell>;

/** A name's parts from the last back. Ungrouping numbers an id that is taken, and regrouping may move a loop's delay. */
const partsOf = (key: string): string[] =>
  key.endsWith('#loop')
    ? ['loop', '']
    : key
        .split('.')
        .map((part) => part.replace(/\d+$/, part.includes('#') ? '$&' : ''))
        .reverse();

function unmatched(cells: Cells, isMatched: (cell: Cell) => boolean): Map<Cell, string[]> {
  const rest = new Map<Cell, string[]>();
  for (const [key, cell] of cells) if (!isMatched(cell) && !rest.has(cell)) rest.set(cell, partsOf(key));
  return rest;
}

/**
 * For each cell of a new program, the old one that it carries on from. That is the one of the same name. Grouping and
 * ungrouping change how a node's path begins, so those left over pair up by how their names end, longest first.
 */
export function matchCells(cells: Cells, oldCells: Cells): Map<Cell, Cell> {
  const matches = new Map<Cell, Cell>();
  for (const [key, cell] of cells) if (oldCells.has(key)) matches.set(cell, oldCells.get(key) as Cell);
  const taken = new Set(matches.values());
  const fresh = unmatched(cells, (cell) => matches.has(cell));
  const left = unmatched(oldCells, (cell) => taken.has(cell));
  const longest = [...fresh.values()].reduce((most, parts) => Math.max(most, parts.length), 0);
  // The last two parts are the node's own id and its type.
  for (let length = longest; length >= 2 && left.size > 0; length--) {
    const offers = new Map<string, Cell[]>();
    const endOf = (parts: string[]): string => parts.slice(0, length).join('.');
    for (const [old, parts] of left) if (!offers.get(endOf(parts))?.push(old)) offers.set(endOf(parts), [old]);
    for (const [cell, parts] of fresh) {
      const old = parts.length >= length ? offers.get(endOf(parts))?.shift() : undefined;
      if (!old) continue;
      matches.set(cell, old);
      fresh.delete(cell);
      left.delete(old);
    }
  }
  return new Map([...matches].filter(([cell, old]) => old.bytes === cell.bytes && old.perVoice === cell.perVoice));
}
