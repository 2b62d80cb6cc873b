function byName(files: Record<string, string>): ReadonlyMap<string, string> {
  return new Map(Object.entries(files).map(([path, text]) => [path.replace(/^.*\/|\.json$/g, ''), text]));
}

/** The library's files as text. A technique's file name is its node type. */
export const TECHNIQUE_FILES = byName(
  import.meta.glob('./techniques/*.json', { query: '?raw', import: 'default', eager: true }),
);
export const INSTRUMENT_FILES = byName(
  import.meta.glob('./instruments/*.json', { query: '?raw', import: 'default', eager: true }),
);
