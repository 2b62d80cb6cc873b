import { type Cable } from '../format/patch.ts';
import { type Box } from './columns.ts';

/** The canvas in a 1440 × 900 window. */
export const SCREEN = { width: 940, height: 590 };
export const BAND_GAP = 52;
const GAP = { least: 26, forEachCable: 3, most: 110 };
/** What a node or a passing cable adds to a column's height, beyond its own. */
const ROW_ALLOWANCE = 28;
/** The share of zoom that a fold must win, and each cable that it sends back to the left. */
const COST = { fold: 0.2, returningCable: 0.04, most: 0.5 };

export interface Column {
  readonly boxes: Box[];
  readonly width: number;
  /** The space to its right. The more cables pass there, the more they need to be told apart. */
  readonly gap: number;
  readonly cablesAfter: number;
}

export type Band = readonly Column[];

export const largest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);
const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

export function measureColumns(columns: readonly Box[][], cables: readonly Cable[]): Column[] {
  const indexOf = new Map(columns.flatMap((column, index) => column.map(({ id }) => [id, index] as const)));
  const change = columns.map(() => 0);
  for (const { from, to } of cables) {
    const ends = [indexOf.get(from.node) ?? 0, indexOf.get(to.node) ?? 0];
    change[Math.min(...ends)]++;
    change[Math.max(...ends)]--;
  }
  let cablesAfter = 0;
  return columns.map((boxes, index) => {
    cablesAfter += change[index];
    const gap = Math.min(GAP.most, GAP.least + GAP.forEachCable * cablesAfter);
    return { boxes, width: largest(boxes.map(({ shape }) => shape.width)), gap, cablesAfter };
  });
}

const widthOf = (band: Band): number => sum(band.map(({ width, gap }) => width + gap));

/** How well bands of this height in all can be read: their zoom on the screen, less the cost of the folds. */
export function legibility(bands: readonly Band[], height: number): number {
  const zoom = Math.min(1, SCREEN.width / largest(bands.map(widthOf)), SCREEN.height / height);
  const folds = bands.slice(0, -1).map((band) => COST.fold + COST.returningCable * band[band.length - 1].cablesAfter);
  return zoom * (1 - Math.min(COST.most, sum(folds)));
}

function foldAt(columns: Band, limit: number): Band[] {
  const bands: Column[][] = [];
  let used = Infinity;
  for (const column of columns) {
    if (used + column.width > limit) {
      bands.push([]);
      used = 0;
    }
    bands[bands.length - 1].push(column);
    used += column.width + column.gap;
  }
  return bands;
}

function likelyHeight(bands: readonly Band[]): number {
  const ofColumn = ({ boxes }: Column): number => sum(boxes.map(({ shape }) => shape.height + ROW_ALLOWANCE));
  return sum(bands.map((band) => largest(band.map(ofColumn)) + BAND_GAP));
}

/** The most promising way to fold a long run of columns into bands, like lines of text. It may be not to. */
export function fold(columns: Band): Band[] {
  let best = { bands: [columns], score: legibility([columns], likelyHeight([columns])) };
  for (let limit = widthOf(columns); limit > SCREEN.width / 2; limit *= 0.96) {
    const bands = foldAt(columns, limit);
    const score = legibility(bands, likelyHeight(bands));
    if (score > best.score) best = { bands, score };
  }
  return best.bands;
}
