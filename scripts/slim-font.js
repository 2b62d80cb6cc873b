import subsetFont from 'subset-font';

/** Latin, punctuation and signs of mathematics: all that the font has. */
const RANGES = [
  [0x20, 0x329],
  [0x2000, 0x22ff],
];
const LETTERS = RANGES.flatMap(([from, to]) =>
  Array.from({ length: to - from + 1 }, (_, n) => String.fromCodePoint(from + n)),
);

/** Cuts the font down to the weights and features that the page uses, which halves it. */
export function slimFont() {
  return {
    name: 'slim-font',
    async generateBundle(_, bundle) {
      for (const file of Object.values(bundle).filter(({ fileName }) => fileName.endsWith('.woff2'))) {
        file.source = await subsetFont(Buffer.from(file.source), LETTERS.join(''), {
          targetFormat: 'woff2',
          variationAxes: { wght: { min: 400, max: 700 } },
          keepFeatures: ['kern', 'tnum'],
        });
      }
    },
  };
}
