// Writes docs/nodes.md and docs/spectra, and refreshes the marked regions of docs/techniques.md:
//   <!-- spectrum TYPE[.OUTLET] HIGHEST_HZ [INLET=VALUE]... -->, or <!-- aliasing -->, each up to <!-- end -->.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { BUILT_IN, findType } from '../../patches/catalog/catalog.ts';
import { aliasingTable } from './aliasing.ts';
import { code, escaped, paragraphs } from './markdown.ts';
import { plotSpectrum } from './plot.ts';
import { nodeReference } from './reference.ts';
import { steadySamples } from './render.ts';

const TECHNIQUES = 'docs/techniques.md';
const SPECTRA = 'docs/spectra';

/** A technique's summary and formula, and its spectrum, which is drawn on the way. */
function illustrate([port, highest, ...settings]: string[]): string {
  const [type, outlet] = port.split('.');
  const technique = findType(BUILT_IN, type);
  if (!technique) throw new Error(`${TECHNIQUES} names "${type}", which is no node type.`);
  const pairs = settings.map((setting) => setting.split('='));
  const set = Object.fromEntries(pairs.map(([inlet, value]) => [inlet, Number(value)]));
  writeFileSync(`${SPECTRA}/${type}.svg`, plotSpectrum(steadySamples({ type, set, outlet }), Number(highest)));
  const caption = [outlet && code(outlet), ...pairs.map((pair) => pair.join(' '))].filter(Boolean).join(', ');
  return paragraphs(
    `**[${code(type)}](nodes.md#${type})**. ${escaped(technique.summary)}`,
    technique.formula && `> ${escaped(technique.formula)}`,
    `![Spectrum of ${type}](spectra/${type}.svg)`,
    `*${caption}.* Example: ${code(technique.example ?? '')}.`,
  );
}

rmSync(SPECTRA, { recursive: true, force: true });
mkdirSync(SPECTRA);
writeFileSync('docs/nodes.md', nodeReference());
const refreshed = readFileSync(TECHNIQUES, 'utf8').replace(
  /<!-- ((?:spectrum|aliasing).*?) -->.*?<!-- end -->/gs,
  (_, request: string) => {
    const [kind, ...details] = request.split(' ');
    return paragraphs(
      `<!-- ${request} -->`,
      kind === 'aliasing' ? aliasingTable() : illustrate(details),
      '<!-- end -->',
    );
  },
);
writeFileSync(TECHNIQUES, refreshed);
