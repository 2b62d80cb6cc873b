import { type SampleFormat } from '../../engine/media/wav-writer.ts';
import { type Performance } from '../../engine/runtime/offline.ts';
import { WavRender } from '../../engine/runtime/wav-render.ts';
import { type Program } from '../../engine/wasm/program.ts';
import { type Contents, pack } from '../../patches/export/pack.ts';

const PIECES_A_BLOB = 256;

export type JobReply = { readonly progress: number } | { readonly failure: string } | { readonly result: unknown };

interface RenderOrder {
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

function render({ program, performance, format }: RenderOrder): { file: Blob; clipped: number; fault?: string } {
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

const JOBS = { render, pack: (contents: Contents) => pack(contents, showProgress) };
export type Jobs = typeof JOBS;

onmessage = ({ data: [name, order] }: MessageEvent<[keyof Jobs, RenderOrder & Contents]>) => {
  try {
    reply({ result: JOBS[name](order) });
  } catch (error) {
    reply({ failure: error instanceof Error ? error.message : String(error) });
  }
};
