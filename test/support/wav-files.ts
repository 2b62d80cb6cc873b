export interface WavLayout {
  container?: 'RIFF' | 'RIFX' | 'RF64';
  encoding?: number;
  bits?: number;
  channels?: number;
  rate?: number;
  extensible?: boolean;
  /** The data chunk's length, if it is not to be the true one. */
  stated?: number;
  before?: number[];
  after?: number[];
}

export const ascii = (text: string) => [...text].map((letter) => letter.charCodeAt(0));

/** Two's complement, lowest byte first. */
export const littleEndian = (value: number, bytes: number) =>
  Array.from({ length: bytes }, (_, at) => Number((BigInt(value) >> BigInt(8 * at)) & 255n));

/** A WAV file around samples that are each given lowest byte first. */
export function wavFile(samples: number[][], layout: WavLayout = {}) {
  const { container = 'RIFF', encoding = 1, bits = 16, channels = 1, rate = 8000, before = [], after = [] } = layout;
  const ordered = (bytes: number[]) => (container === 'RIFX' ? bytes.toReversed() : bytes);
  const number = (value: number, bytes: number) => ordered(littleEndian(value, bytes));
  const chunk = (name: string, body: number[], length = body.length) => [...ascii(name), ...number(length, 4), ...body];
  const frameBytes = channels * Math.ceil(bits / 8);
  const guid = [number(encoding, 4), number(0, 2), number(16, 2), 0x80, 0, 0, 0xaa, 0, 0x38, 0x9b, 0x71].flat();
  const format = [
    [number(layout.extensible ? 0xfffe : encoding, 2), number(channels, 2), number(rate, 4)],
    [number(rate * frameBytes, 4), number(frameBytes, 2), number(bits, 2)],
    layout.extensible ? [number(22, 2), number(bits, 2), number(0, 4), guid] : [],
  ].flat(2);
  const data = samples.flatMap(ordered);
  const isLong = container === 'RF64';
  const body = [
    ascii('WAVE'),
    isLong ? chunk('ds64', [number(0, 8), number(data.length, 8), number(0, 12)].flat()) : [],
    chunk('fmt ', format),
    before,
    chunk('data', data, layout.stated ?? (isLong ? 0xffffffff : data.length)),
    after,
  ].flat();
  return Uint8Array.from(chunk(container, body));
}

export const wav16 = (samples: Float32Array, rate = 16000) =>
  wavFile(
    Array.from(samples, (sample) => littleEndian(Math.round(32767 * sample), 2)),
    { rate },
  );
