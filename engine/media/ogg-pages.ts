import { joinBytes, textOf, viewOf } from './bytes.ts';

export interface OggStream {
  readonly packets: Uint8Array[];
  /** The count of samples at the end of its last page. */
  end: number;
}

const HEADER_BYTES = 27;
const FIRST_PAGE = 2;
const FULL_SEGMENT = 255;

const CHECKSUMS = Int32Array.from({ length: 256 }, (_, byte) => {
  let sum = byte << 24;
  for (let bit = 0; bit < 8; bit++) sum = (sum << 1) ^ (sum < 0 ? 0x04c11db7 : 0);
  return sum;
});

/** The four bytes that hold the checksum count as 0. */
function isIntact(page: Uint8Array): boolean {
  let sum = 0;
  for (let at = 0; at < page.length; at++)
    sum = (sum << 8) ^ CHECKSUMS[(sum >>> 24) ^ (at >= 22 && at < 26 ? 0 : page[at])];
  return sum === viewOf(page).getInt32(22, true);
}

/** The streams of an Ogg file (RFC 3533), in the order that they start, up to its last whole page. */
export function readOggStreams(bytes: Uint8Array): OggStream[] {
  const view = viewOf(bytes);
  const streams: OggStream[] = [];
  const open = new Map<number, { stream: OggStream; unfinished: Uint8Array[] }>();
  for (let page = 0; page + HEADER_BYTES <= bytes.length && textOf(bytes, page, 4) === 'OggS';) {
    const segments = bytes.subarray(page + HEADER_BYTES, page + HEADER_BYTES + bytes[page + 26]);
    let at = page + HEADER_BYTES + bytes[page + 26];
    const end = segments.reduce((sum, size) => sum + size, at);
    if (end > bytes.length) break;
    if (!isIntact(bytes.subarray(page, end))) throw new Error(`The Ogg file is damaged near byte ${page}.`);
    const serial = view.getUint32(page + 14, true);
    const known = bytes[page + 5] & FIRST_PAGE ? undefined : open.get(serial);
    const { stream, unfinished } = known ?? { stream: { packets: [], end: 0 }, unfinished: [] };
    if (!known) streams.push(stream);
    open.set(serial, { stream, unfinished });
    for (const size of segments) {
      unfinished.push(bytes.subarray(at, (at += size)));
      if (size < FULL_SEGMENT) stream.packets.push(joinBytes(unfinished.splice(0)));
    }
    stream.end = Math.max(stream.end, Number(view.getBigInt64(page + 6, true)));
    page = end;
  }
  return streams;
}
