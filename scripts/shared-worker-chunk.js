const SUFFIX = '?chunk';

/**
 * Makes `import url from './worker.ts?chunk'` give the address of a module for a worker. Vite's own workers are bundled
 * apart, so a first visit would fetch the nodes and the compiler twice. This one shares its code with the page.
 */
export function sharedWorkerChunk() {
  let isBuilding = false;
  return {
    name: 'shared-worker-chunk',
    enforce: 'pre',
    configResolved: ({ command }) => void (isBuilding = command === 'build'),
    load(id) {
      if (!id.endsWith(SUFFIX)) return undefined;
      const file = id.slice(0, -SUFFIX.length);
      if (!isBuilding) return `export default ${JSON.stringify(`/@fs/${file}`)};`;
      return `export default import.meta.ROLLUP_FILE_URL_${this.emitFile({ type: 'chunk', id: file })};`;
    },
  };
}
