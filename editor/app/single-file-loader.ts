// Unpacks and starts the editor that is one HTML file.

/** From a disk, worklets load only from `data:` addresses, and workers share the page's origin only as classic blobs. */
function runWorkersFromBlobs(): void {
  globalThis.Worker = class extends Worker {
    constructor(address: string | URL) {
      const script = decodeURIComponent(String(address).replace(/^[^,]*,/, ''));
      super(URL.createObjectURL(new Blob([script], { type: 'text/javascript' })));
    }
  };
}

async function inflate(base64: string): Promise<string> {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'))).text();
}

/** Takes the script and the style sheet, each deflated and in base 64. */
export async function start(packed: readonly string[]): Promise<void> {
  // Taken before the page is drawn, so that it can be exported again with another patch.
  globalThis.sidebandFile = `<!doctype html>\n${document.documentElement.outerHTML}\n`;
  runWorkersFromBlobs();
  const [script, style] = await Promise.all(packed.map(inflate));
  for (const [tag, textContent] of Object.entries({ style, script }))
    document.head.append(Object.assign(document.createElement(tag), { textContent }));
}
