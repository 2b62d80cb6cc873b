import { clamp } from '../../nodes/definition/taper.ts';
import { type Inks } from './surface.ts';

export const SPECTROGRAM_SECONDS = 8;
const COLUMNS = 240;
const COLUMN_MS = (1000 * SPECTROGRAM_SECONDS) / COLUMNS;
const RANGE_DB = 90;
const SHADES = 256;
/** After a longer gap, such as a stop, the picture goes on from where it was. */
const LONGEST_GAP_COLUMNS = 15;

function makePen(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  return canvas.getContext('2d') as CanvasRenderingContext2D;
}

/** One pixel for each shade, from faint to strong. */
function mixShades({ trace, strong }: Inks): Uint32Array {
  const pen = makePen(SHADES, 1);
  const gradient = pen.createLinearGradient(0, 0, SHADES, 0);
  gradient.addColorStop(0, `${trace}00`);
  gradient.addColorStop(0.35, `${trace}30`);
  gradient.addColorStop(0.75, trace);
  gradient.addColorStop(1, strong);
  pen.fillStyle = gradient;
  pen.fillRect(0, 0, SHADES, 1);
  return new Uint32Array(pen.getImageData(0, 0, SHADES, 1).data.buffer);
}

/** A picture of the last few seconds' spectra, the newest on the right. */
export class Spectrogram {
  private readonly pen: CanvasRenderingContext2D;
  private readonly image: ImageData;
  private readonly shades: Uint32Array;
  private lastColumn = -Infinity;

  constructor(rows: number, inks: Inks) {
    this.pen = makePen(COLUMNS, rows);
    this.image = new ImageData(COLUMNS, rows);
    this.shades = mixShades(inks);
  }

  get picture(): HTMLCanvasElement {
    return this.pen.canvas;
  }

  /** `levels` has one for each row, lowest first. It fills every column that has come due, so time runs evenly. */
  add(levels: Float32Array, ceiling: number, now: number): void {
    const column = Math.floor(now / COLUMN_MS);
    const due = column - this.lastColumn > LONGEST_GAP_COLUMNS ? 1 : column - this.lastColumn;
    this.lastColumn = column;
    const pixels = new Uint32Array(this.image.data.buffer).copyWithin(0, due);
    levels.forEach((level, row) => {
      const end = (levels.length - row) * COLUMNS;
      pixels.fill(this.shades[Math.round((SHADES - 1) * clamp(1 + (level - ceiling) / RANGE_DB))], end - due, end);
    });
    this.pen.putImageData(this.image, 0, 0);
  }
}
