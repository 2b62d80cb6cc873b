// Tracks as text: each is rounded to steps too small to hear, stored as differences, deflated, and written in base64.
import { deflateSync, Inflate } from 'fflate';
import { toBase64 } from '../media/base64.ts';
import { BANDS, BURST_STEPS, VOICED_BANDS } from './bands.ts';
import {
  type Analysis,
  AnalysisError,
  clamp,
  FRAME_RATE,
  LONGEST_DETAILED_SECONDS,
  LONGEST_SECONDS,
  LOWEST_LEVEL,
  MOST_FORMANTS,
  SILENCE,
} from './tracks.ts';

/** The version, which is 2 if there is detail, the number of formants, the number of frames, the data. */
const HEADER = /^([12]):(\d):(\d{1,7}):/;
/** A difference that does not fit a byte is written as this, and then two bytes. */
const ESCAPE = 255;
const PIECE = 4096;

interface Scale {
  readonly toSteps: (value: number) => number;
  readonly fromSteps: (steps: number) => number;
}

const evenSteps = (size: number, low: number, high: number): Scale => ({
  toSteps: (value) => Math.round(clamp(value, low, high) / size),
  fromSteps: (steps) => clamp(steps * size, low, high),
});

const stepsPerOctave = (count: number): Scale => ({
  toSteps: (hertz) => Math.round(count * Math.log2(clamp(hertz, 10, 20000))),
  fromSteps: (steps) => clamp(2 ** (steps / count), 10, 20000),
});

const LEVEL = evenSteps(1, LOWEST_LEVEL, 0);
const VOICE_SCALES = {
  pitch: stepsPerOctave(600),
  voicing: evenSteps(1, 0, 1),
  loudness: evenSteps(0.5, SILENCE, 200),
  bass: LEVEL,
  hiss: LEVEL,
};
const FORMANT_SCALES = { frequency: stepsPerOctave(60), bandwidth: stepsPerOctave(4), level: LEVEL };

const DETAIL_SCALES = {
  tones: evenSteps(1, LOWEST_LEVEL, -LOWEST_LEVEL),
  fills: evenSteps(2, LOWEST_LEVEL, -LOWEST_LEVEL),
  noises: evenSteps(2, LOWEST_LEVEL, -LOWEST_LEVEL),
  bursts: evenSteps(2, -20, 10),
};
const detailCounts = (formants: number): Record<keyof typeof DETAIL_SCALES, number> => ({
  tones: 1 + formants,
  fills: VOICED_BANDS.length,
  noises: BANDS.length,
  bursts: BURST_STEPS,
});

const namesOf = <Name extends string>(scales: Record<Name, Scale>): Name[] => Object.keys(scales) as Name[];
const trackCount = (formants: number, hasDetail: boolean): number =>
  namesOf(VOICE_SCALES).length +
  formants * namesOf(FORMANT_SCALES).length +
  (hasDetail ? Object.values(detailCounts(formants)).reduce((sum, count) => sum + count) : 0);

const damaged = (): AnalysisError =>
  new AnalysisError('damaged', 'The tracks are damaged, or from a later version. Analyze the recording again.');

export function encodeTracks(analysis: Analysis): string {
  const [formants, frames] = [analysis.formants.length, analysis.pitch.length];
  const { detail } = analysis;
  const bytes = new Uint8Array(3 * frames * trackCount(formants, detail !== undefined));
  let length = 0;
  const write = <Name extends string>(
    scales: Record<Name, Scale>,
    tracks: Record<NoInfer<Name>, Float32Array>,
  ): void => {
    for (const name of namesOf(scales)) {
      let last = 0;
      for (const value of tracks[name]) {
        const steps = scales[name].toSteps(value);
        const zigzag = steps < last ? 2 * (last - steps) - 1 : 2 * (steps - last);
        if (zigzag >= ESCAPE) bytes.set([ESCAPE, zigzag >> 8], (length += 2) - 2);
        bytes[length++] = zigzag;
        last = steps;
      }
    }
  };
  write(VOICE_SCALES, analysis);
  for (const formant of analysis.formants) write(FORMANT_SCALES, formant);
  for (const name of namesOf(DETAIL_SCALES))
    for (const track of detail?.[name] ?? []) write({ track: DETAIL_SCALES[name] }, { track });
  return `${detail ? 2 : 1}:${formants}:${frames}:${toBase64(deflateSync(bytes.subarray(0, length), { level: 4 }))}`;
}

/** Piece by piece, so that data that swells past its stated size is refused at once. */
function unpack(base64: string, mostBytes: number): Uint8Array {
  const bytes = new Uint8Array(mostBytes);
  let length = 0;
  const inflate = new Inflate((piece) => bytes.set(piece, (length += piece.length) - piece.length));
  try {
    const packed = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    for (let at = 0; at < packed.length; at += PIECE) {
      inflate.push(packed.subarray(at, at + PIECE), at + PIECE >= packed.length);
    }
  } catch {
    throw damaged();
  }
  return bytes.subarray(0, length);
}

/** Throws an `AnalysisError` for text that `encodeTracks` did not write. */
export function decodeTracks(text: string): Analysis {
  const [header = '', ...numbers] = HEADER.exec(text) ?? [];
  const [version, formants, frames] = numbers.map(Number);
  const longest = version === 2 ? LONGEST_DETAILED_SECONDS : LONGEST_SECONDS;
  if (!(formants >= 1 && formants <= MOST_FORMANTS && frames >= 1 && frames <= longest * FRAME_RATE)) {
    throw damaged();
  }
  const bytes = unpack(text.slice(header.length), 3 * frames * trackCount(formants, version === 2));
  let at = 0;
  const readTrack = ({ fromSteps }: Scale): Float32Array => {
    let steps = 0;
    return new Float32Array(frames).map(() => {
      const first = bytes[at++];
      const zigzag = first === ESCAPE ? 256 * bytes[at++] + bytes[at++] : first;
      return fromSteps((steps += zigzag & 1 ? -(zigzag + 1) / 2 : zigzag / 2));
    });
  };
  const read = <Name extends string>(scales: Record<Name, Scale>): Record<Name, Float32Array> =>
    Object.fromEntries(namesOf(scales).map((name) => [name, readTrack(scales[name])])) as Record<Name, Float32Array>;
  const analysis = { ...read(VOICE_SCALES), formants: Array.from({ length: formants }, () => read(FORMANT_SCALES)) };
  const readGroup = (name: keyof typeof DETAIL_SCALES): Float32Array[] =>
    Array.from({ length: detailCounts(formants)[name] }, () => readTrack(DETAIL_SCALES[name]));
  const [tones, fills, noises, bursts] = version === 2 ? namesOf(DETAIL_SCALES).map(readGroup) : [];
  if (at !== bytes.length) throw damaged();
  return version === 2 ? { ...analysis, detail: { tones, fills, noises, bursts } } : analysis;
}
