import { type Performance } from '../../engine/player/offline.ts';
import { type Encoding, FileRender } from '../../engine/media/file-render.ts';
import { type Program } from '../../engine/program/program.ts';

const PIECES_A_BLOB = 256;

export type JobReply = { readonly progress: number } | { readonly failure: string } | { readonly result: Rendered };

export interface Rendered {
  readonly file: Blob;
  readonly clipped: number;
  readonly fault?: string;
}

export interface RenderOrder extends Encoding {
  readonly program: Program;
  readonly performance: Performance;
}

const reply = (message: JobReply): void => postMessage(message);
let percentShown = 0;

function showProgress(progress: number): void {
  if (Math.floor(100 * progress) === percentShown) return;
  percentShown = Math.floor(100 * progress);
  reply({ progress });
}

async function render({ program, performance, ...encoding }: RenderOrder): Promise<Rendered> {
  const sound = await FileRender.start(program, performance, encoding);
  // As blobs, which a browser moves to disk when memory runs short.
  const [blobs, pieces]: BlobPart[][] = [[], []];
  for (const piece of sound.pieces(showProgress)) {
    if (pieces.push(piece) === PIECES_A_BLOB) blobs.push(new Blob(pieces.splice(0)));
  }
  const header = sound.finalHeader();
  const file = new Blob([header, new Blob([...blobs, ...pieces]).slice(header.length)]);
  return { file, clipped: sound.clipped, fault: sound.fault };
}

onmessage = async ({ data }: MessageEvent<RenderOrder>) => {
  try {
    reply({ result: await render(data) });
  } catch (error) {
    reply({ failure: error instanceof Error ? error.message : String(error) });
  }
};
