/** Far above real use, and low enough that what passes them is refused at once. */
export const LIMITS = {
  fileBytes: 72 * 2 ** 20,
  /** Of a file without its sounds, and of a link once unpacked. */
  textBytes: 8 * 2 ** 20,
  /** Over all sounds, as they are stored. */
  soundBytes: 64 * 2 ** 20,
  /** Over all sounds, once unpacked. */
  soundSamples: 2 ** 25,
  /** No browser opens a longer link. */
  linkCharacters: 2 * 2 ** 20,
  /** Brackets within brackets in a file. */
  jsonDepth: 32,
  /** Numbers, texts, lists and objects in a file. */
  jsonValues: 100_000,
  /** Within one pair of braces. */
  jsonNames: 20_000,
  /** As written in the file, over the top level and every subpatch. */
  nodes: 10_000,
  cables: 20_000,
  subpatches: 5000,
  panelControls: 256,
  presets: 1000,
  demoNotes: 10_000,
  /** Over all formulas. */
  formulaCharacters: 200_000,
  /** Over all track players. */
  analysisSeconds: 60 * 60,
  /** Subpatches within subpatches. */
  nesting: 32,
  /** The different sets of bundle sizes that one subpatch is given. */
  bundleShapes: 1000,
  /** With every subpatch written out, and an oversampled one once for each inner sample. */
  inlinedNodes: 20_000,
  /** The operations that those nodes come to, before any are optimized away. */
  signals: 300_000,
  /** Of one compiled program in an export, apart from its tables, which a page must unpack before it plays. */
  exportBytes: 2 * 2 ** 20,
  renderSeconds: 3 * 60 * 60,
} as const;
