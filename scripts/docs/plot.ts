import { SpectrumAnalyser } from '../../engine/analysis/spectrum.ts';
import { FRAMES, SAMPLE_RATE } from './render.ts';

const [LEFT, TOP, WIDTH, HEIGHT] = [48, 10, 560, 120];
/** Above the analyser's side lobes. */
const RANGE_DB = 80;
/** Both are legible on light and dark pages. */
const [INK, LINE] = ['#888', '#2f8fd8'];

/** The level of the strongest spectral peak in each column of pixels. */
function peaksByColumn(samples: Float32Array, highest: number): Map<number, number> {
  const { levels, binHertz } = new SpectrumAnalyser(FRAMES).spectrum(samples, SAMPLE_RATE);
  const peaks = new Map<number, number>();
  levels.forEach((level, bin) => {
    const column = Math.round((WIDTH * bin * binHertz) / highest);
    if (bin === 0 || column > WIDTH || level < levels[bin - 1] || level < levels[bin + 1]) return;
    peaks.set(column, Math.max(level, peaks.get(column) ?? -Infinity));
  });
  return peaks;
}

/** The partials up to `highest` Hz as an SVG, in dB against the strongest. */
export function plotSpectrum(samples: Float32Array, highest: number): string {
  const peaks = peaksByColumn(samples, highest);
  const strongest = Math.max(...peaks.values());
  const stems = [...peaks]
    .map(([column, level]) => [LEFT + column, Math.round(HEIGHT * (1 + (level - strongest) / RANGE_DB))])
    .filter(([, height]) => height > 0)
    .map(([x, height]) => `M${x} ${TOP + HEIGHT}v-${height}`);
  const quarters = [0, 0.25, 0.5, 0.75, 1];
  const grid = quarters.map((share) => `M${LEFT} ${TOP + share * HEIGHT}h${WIDTH}`);
  const labels = quarters.flatMap((share) => [
    `<text x="${LEFT - 6}" y="${TOP + share * HEIGHT + 4}" text-anchor="end">${-share * RANGE_DB} dB</text>`,
    `<text x="${LEFT + share * WIDTH}" y="${TOP + HEIGHT + 15}">${(share * highest) / 1000} kHz</text>`,
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${LEFT + WIDTH + 24}" height="${TOP + HEIGHT + 20}">`,
    `<path stroke="${INK}" opacity=".3" d="${grid.join('')}"/>`,
    `<path stroke="${LINE}" stroke-width="1.5" d="${stems.join('')}"/>`,
    `<g fill="${INK}" font-family="sans-serif" font-size="11" text-anchor="middle">${labels.join('')}</g>`,
    '</svg>\n',
  ].join('\n');
}
