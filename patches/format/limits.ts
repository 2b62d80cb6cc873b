/** Far above real use, and low enough that what passes them is refused at once. */
export const LIMITS = {
  fileBytes: 8 * 2 ** 20,
  /** Brackets within brackets in a file. */
  jsonDepth: 32,
  /** Subpatches within subpatches. */
  nesting: 32,
  /** With every subpatch written out, and an oversampled one once for each inner sample. */
  inlinedNodes: 20_000,
  /** The operations that those nodes come to, before any are optimized away. */
  signals: 300_000,
  renderSeconds: 3 * 60 * 60,
} as const;
