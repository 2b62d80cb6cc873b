// What FLAC's reader and writer share, from RFC 9639.

export const FRAME_SYNC = 0xfff8;
export const STREAM_INFO_BYTES = 34;

/** A frame's codes for two channels that are stored as one of them, or their mean, and their difference. */
export const Stereo = { independent: 1, leftSide: 8, sideRight: 9, midSide: 10 } as const;

/** Sample depths, by a frame's code for them. 0 stands for the stream's own. */
export const DEPTHS = [0, 8, 12, 0, 16, 20, 24, 32];

/** Weights of the earlier samples, newest first, in the fixed predictor of each order. */
export const FIXED_PREDICTORS = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];

function checksum(bits: number, polynomial: number): (bytes: Uint8Array) => number {
  const mask = 2 ** bits - 1;
  const table = Uint16Array.from({ length: 256 }, (_, byte) => {
    let sum = byte << (bits - 8);
    for (let bit = 0; bit < 8; bit++) sum = ((sum << 1) ^ (sum >> (bits - 1) ? polynomial : 0)) & mask;
    return sum;
  });
  return (bytes) => {
    let sum = 0;
    for (let at = 0; at < bytes.length; at++) sum = ((sum << 8) & mask) ^ table[(sum >> (bits - 8)) ^ bytes[at]];
    return sum;
  };
}

export const headerChecksum = checksum(8, 0x07);
export const frameChecksum = checksum(16, 0x8005);
