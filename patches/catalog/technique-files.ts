/** Library files' text by name, from what `import.meta.glob` gives. */
export function byName(files: Record<string, string>): ReadonlyMap<string, string> {
  return new Map(Object.entries(files).map(([path, text]) => [path.replace(/^.*\/|\.json$/g, ''), text]));
}

/** A technique's file name is its node type. */
export const TECHNIQUE_FILES = byName(
  import.meta.glob('./techniques/*.json', { query: '?raw', import: 'default', eager: true }),
);
