import { type Analysis, FRAME_RATE } from '../../engine/analysis/tracks.ts';

type Column = readonly [name: string, cell: (frame: number) => string];

function columnsOf({ pitch, voicing, loudness, formants }: Analysis): Column[] {
  const column = (name: string, track: Float32Array): Column => [name, (frame) => track[frame].toFixed(1)];
  return [
    ['time_s', (frame) => (frame / FRAME_RATE).toFixed(2)],
    ['f0_hz', (frame) => (voicing[frame] ? pitch[frame].toFixed(2) : '0')],
    ...formants.map(({ frequency }, index) => column(`f${index + 1}_hz`, frequency)),
    ...formants.map(({ bandwidth }, index) => column(`b${index + 1}_hz`, bandwidth)),
    ...formants.map(({ level }, index) => column(`l${index + 1}_db`, level)),
    column('loudness_db', loudness),
  ];
}

/** A heading, then a line a frame. The pitch is 0 where there is none. */
export function* csvLines(analysis: Analysis): Generator<string> {
  const columns = columnsOf(analysis);
  yield `${columns.map(([name]) => name).join()}\n`;
  for (const frame of analysis.pitch.keys()) yield `${columns.map(([, cell]) => cell(frame)).join()}\n`;
}
