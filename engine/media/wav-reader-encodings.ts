/** Reads the sample at a byte offset, with full scale at ±1. */
export type SampleReader = (at: number) => number;

export const WavEncoding = {
  pcm: 1,
  microsoftAdpcm: 2,
  float: 3,
  aLaw: 6,
  muLaw: 7,
  imaAdpcm: 0x11,
  extensible: 0xfffe,
} as const;

/** ITU-T G.711: a sign, three bits of exponent and four of mantissa, all inverted. */
function expandMuLaw(byte: number): number {
  const bits = ~byte;
  const size = ((((bits & 15) << 3) + 0x84) << ((bits >> 4) & 7)) - 0x84;
  return (bits & 0x80 ? 0 - size : size) / 2 ** 15;
}

/** The same standard's A-law inverts every other bit, and its lowest segment is linear. */
function expandALaw(byte: number): number {
  const bits = byte ^ 0x55;
  const exponent = (bits >> 4) & 7;
  const mantissa = ((bits & 15) << 4) + 8;
  const size = exponent === 0 ? mantissa : (mantissa + 0x100) << (exponent - 1);
  return (bits & 0x80 ? size : -size) / 2 ** 15;
}

/** Odd depths lie in the high bits of their bytes, so the byte count alone sets the scale. */
function integerReader(view: DataView, bytes: number, littleEndian: boolean): SampleReader {
  if (bytes === 1) return (at) => (view.getUint8(at) - 128) / 128;
  const [highest, step] = littleEndian ? [bytes - 1, -1] : [0, 1];
  const scale = 2 ** (1 - 8 * bytes);
  return (at) => {
    let whole = view.getInt8(at + highest);
    for (let byte = 1; byte < bytes; byte++) whole = 256 * whole + view.getUint8(at + highest + step * byte);
    return whole * scale;
  };
}

/** Nothing if the encoding is unknown, or does not come in this size. */
export function sampleReader(
  view: DataView,
  encoding: number,
  bytes: number,
  littleEndian: boolean,
): SampleReader | undefined {
  if (encoding === WavEncoding.pcm && bytes <= 8) return integerReader(view, bytes, littleEndian);
  if (encoding === WavEncoding.float && bytes === 4) return (at) => view.getFloat32(at, littleEndian);
  if (encoding === WavEncoding.float && bytes === 8) return (at) => view.getFloat64(at, littleEndian);
  if (encoding === WavEncoding.muLaw && bytes === 1) return (at) => expandMuLaw(view.getUint8(at));
  if (encoding === WavEncoding.aLaw && bytes === 1) return (at) => expandALaw(view.getUint8(at));
  return undefined;
}

const COMPRESSED = new Map([
  [0x31, 'GSM'],
  [0x50, 'MPEG'],
  [0x55, 'MP3'],
]);

export function describeEncoding(encoding: number, bits: number): string {
  const name = Object.entries(WavEncoding).find(([, code]) => code === encoding)?.[0];
  return (
    COMPRESSED.get(encoding) ??
    (name ? `${bits}-bit ${name.endsWith('Adpcm') ? 'ADPCM' : name}` : `format 0x${encoding.toString(16)}`)
  );
}
