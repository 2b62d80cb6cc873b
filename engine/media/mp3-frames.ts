// The frames of MPEG audio Layer III, from ISO/IEC 11172-3 and 13818-3.
import { joinBytes } from './bytes.ts';

const MPEG_1 = 3;
const KILOBITS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0];
const LOW_RATE_KILOBITS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0];
const RATES = [44100, 48000, 32000];
/** What those rates are divided by, for each code of version. */
const DIVISORS = [4, NaN, 2, 1];

/** The size of the frame whose header is here, or 0 if none is. */
function frameBytes(bytes: Uint8Array, at: number): number {
  if (bytes[at] !== 0xff || (bytes[at + 1] & 0xe6) !== 0xe2) return 0;
  const [version, codes] = [(bytes[at + 1] >> 3) & 3, bytes[at + 2]];
  const rate = RATES[(codes >> 2) & 3] / DIVISORS[version];
  const size = version === MPEG_1 ? 144_000 * KILOBITS[codes >> 4] : 72_000 * LOW_RATE_KILOBITS[codes >> 4];
  return size > 0 && rate > 0 ? Math.floor(size / rate) + ((codes >> 1) & 1) : 0;
}

/** What must be the same in every frame: the version, the rate, and whether it is mono. */
const kindOf = (bytes: Uint8Array, at: number): number =>
  ((bytes[at + 1] & 0x18) << 8) | (bytes[at + 2] & 0x0c) | Number(bytes[at + 3] >> 6 === 3);

/** A file without its tags, stray bytes and a last frame that is cut off, on which the decoder would never return. */
export function wholeFrames(bytes: Uint8Array): Uint8Array {
  const frames: Uint8Array[] = [];
  for (let at = 0, expected = 0; at < bytes.length;) {
    const end = at + frameBytes(bytes, at);
    // Out of step, a header may be chance, unless another follows it.
    const isFrame = end > at && end <= bytes.length && (at === expected || frameBytes(bytes, end) > 0);
    if (isFrame && kindOf(bytes, at) === kindOf(frames[0] ?? bytes.subarray(at), 0)) {
      frames.push(bytes.subarray(at, end));
      at = expected = end;
    } else if (isFrame && at === expected && frameBytes(bytes, end) > 0 && kindOf(bytes, end) === kindOf(bytes, at)) {
      throw new Error('Its sample rate or number of channels changes part of the way through.');
    } else at++;
  }
  return joinBytes(frames);
}
