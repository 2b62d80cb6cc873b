import { type SampleFormat } from '../../engine/media/wav-writer.ts';
import { type Performance } from '../../engine/player/offline.ts';
import { WavRender } from '../../engine/media/wav-render.ts';
import { type Program } from '../../engine/program/program.ts';

const PIECES_A_BLOB = 256;

export type JobReply = { readonly progress: number } | { readonly failure: string } | { readonly result: Rendered };

export interface Rendered {
  readonly file: Blob;
  readonly clipped: number;
  readonly fault?: string;
}

export interface RenderOrder {
  readonly program: Program;
  readonly performance: Performance;
  readonly format: SampleFormat;
}

const reply = (message: JobReply): void => postMessage(message);
let percentShown = 0;

function showProgress(progress: number): void {
  if (Math.floor(100 * progress) === percentShown) return;
  percentShown = Math.floor(100 * progress);
  reply({ progress });
}

function render({ program, performance, format }: RenderOrder): Rendered {
  const wav = new WavRender(program, performance, format);
  // As blobs, which a browser moves to disk when memory runs short.
  const [blobs, pieces]: BlobPart[][] = [[], []];
  for (const piece of wav.pieces(showProgress)) {
    if (pieces.push(piece) === PIECES_A_BLOB) blobs.push(new Blob(pieces.splice(0)));
  }
  const header = wav.finalHeader();
  const file = new Blob([header, new Blob([...blobs, ...pieces]).slice(header.length)]);
  return { file, clipped: wav.clipped, fault: wav.fault };
}

onmessage = ({ data }: MessageEvent<RenderOrder>) => {
  try {
    reply({ result: render(data) });
  } catch (error) {
    reply({ failure: error instanceof Error ? error.message : String(error) });
  }
};
