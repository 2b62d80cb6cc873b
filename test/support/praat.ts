import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { WavWriter } from '../../engine/media/wav-writer.ts';

export interface PraatFrame {
  time: number;
  /** 0 where unvoiced. */
  pitch: number;
  /** F1 to F3 in Hz, NaN where Praat finds none. */
  formants: number[];
}

const SCRIPT = `form Tracks
  sentence path
  real ceiling
endform
Read from file: path$
sound = Convert to mono
pitch = To Pitch: 0.01, 75, 600
selectObject: sound
formant = To Formant (burg): 0.01, 5, ceiling, 0.025, 50
frames = Get number of frames
for frame to frames
  selectObject: formant
  time = Get time from frame number: frame
  f1 = Get value at time: 1, time, "hertz", "linear"
  f2 = Get value at time: 2, time, "hertz", "linear"
  f3 = Get value at time: 3, time, "hertz", "linear"
  selectObject: pitch
  f0 = Get value at time: time, "Hertz", "linear"
  appendInfoLine: time, " ", f0, " ", f1, " ", f2, " ", f3
endfor
`;

function inScratchFolder<Result>(work: (folder: string) => Result) {
  const folder = mkdtempSync(join(tmpdir(), 'sideband-praat-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Praat's pitch and formants every 10 ms: Burg, 5 formants up to the ceiling, a 25 ms window. */
export function praatFormants(wavPath: string, ceiling = 5000): PraatFrame[] {
  return inScratchFolder((folder) => {
    const script = join(folder, 'tracks.praat');
    writeFileSync(script, SCRIPT);
    const run = spawnSync('praat', ['--no-pref-files', '--run', script, resolve(wavPath), String(ceiling)], {
      encoding: 'utf8',
    });
    if (run.error) throw new Error('These checks need the praat program on the PATH.', { cause: run.error });
    if (run.status !== 0) throw new Error(`Praat failed: ${run.stderr}`);
    return run.stdout
      .trim()
      .split('\n')
      .map((line) => line.split(' ').map(Number))
      .map(([time, pitch, ...formants]) => ({ time, pitch: pitch || 0, formants }));
  });
}

/** The same for samples in memory. */
export function praatFormantsOf(samples: Float32Array, sampleRate: number, ceiling = 5000) {
  return inScratchFolder((folder) => {
    const path = join(folder, 'sound.wav');
    const writer = new WavWriter(sampleRate, 'f32');
    writeFileSync(path, Buffer.concat([writer.header(samples.length), writer.encode(samples, samples)]));
    return praatFormants(path, ceiling);
  });
}
