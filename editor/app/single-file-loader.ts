// Unpacks and starts the editor that is one HTML file.
import { unpack } from '../../patches/export/standalone/archive.ts';
import { type Packed } from '../../patches/export/standalone/description.ts';

/** From a disk, worklets load only from `data:` addresses, and workers share the page's origin only as classic blobs. */
function runWorkersFromBlobs(): void {
  globalThis.Worker = class extends Worker {
    constructor(address: string | URL) {
      const script = decodeURIComponent(String(address).replace(/^[^,]*,/, ''));
      super(URL.createObjectURL(new Blob([script], { type: 'text/javascript' })));
    }
  };
}

export async function start(packed: Packed): Promise<void> {
  // Taken before the page is drawn, so that it can be exported again with another patch.
  globalThis.sidebandFile = `<!doctype html>\n${document.documentElement.outerHTML}\n`;
  runWorkersFromBlobs();
  const [script, style] = (await unpack(packed)).map((bytes) => new TextDecoder().decode(bytes));
  for (const [tag, textContent] of Object.entries({ style, script }))
    document.head.append(Object.assign(document.createElement(tag), { textContent }));
}
