import { type Recording } from './recording.ts';
import { textOf } from './bytes.ts';
import { readWav } from './wav-reader.ts';

type Reader = (bytes: Uint8Array) => Recording | Promise<Recording>;

/** Formats are told by their first bytes, whatever the file's name. A reader is loaded when it is first needed. */
const READERS: readonly (readonly [RegExp, () => Promise<Reader>])[] = [
  [/^(RIFF|RIFX|RF64|BW64).{4}WAVE/s, async () => readWav],
  [/^FORM.{4}AIF[FC]/s, async () => (await import('./aiff-reader.ts')).readAiff],
  [/^fLaC/, async () => (await import('./flac-reader.ts')).readFlac],
  [/^OggS/, async () => (await import('./ogg-reader.ts')).readOgg],
  [/^\xff[\xe2\xe3\xf2\xf3\xfa\xfb]/, async () => (await import('./mp3-reader.ts')).readMp3],
];

const OTHER_FILES: readonly (readonly [RegExp, string])[] = [
  [/^.{4}ftyp/s, 'an MP4'],
  [/^\xff[\xf0\xf1\xf8\xf9]/, 'an AAC'],
  [/^riff/, 'a Wave64'],
  [/^caff/, 'a CAF'],
  [/^MThd/, 'a MIDI'],
];

export const READABLE_FORMATS = 'WAV, AIFF, FLAC, MP3 or Ogg';
/** Enough to tell a file's format. */
export const OPENING_BYTES = 12;

const readerFor = (bytes: Uint8Array): (() => Promise<Reader>) | undefined =>
  READERS.find(([opening]) => opening.test(textOf(bytes, 0, OPENING_BYTES)))?.[1];

const isTag = (bytes: Uint8Array): boolean => textOf(bytes, 0, 3) === 'ID3' && bytes.length >= 10;

export const mayBeSound = (opening: Uint8Array): boolean => isTag(opening) || readerFor(opening) !== undefined;

/** Taggers put ID3 tags before any format, and may pad them with more zeros than they declare. */
function withoutTags(bytes: Uint8Array): Uint8Array {
  while (isTag(bytes)) {
    const hasFooter = (bytes[5] & 0x10) !== 0;
    let end = bytes.subarray(6, 10).reduce((size, byte) => 128 * size + (byte & 0x7f), 0) + (hasFooter ? 20 : 10);
    while (bytes[end] === 0) end++;
    bytes = bytes.subarray(end);
  }
  return bytes;
}

/** A sound file at its own rate, with all its channels. The message of what it throws is for users. */
export async function readSound(file: Uint8Array): Promise<Recording> {
  if (file.length === 0) throw new Error('The file is empty.');
  const bytes = withoutTags(file);
  const load = readerFor(bytes);
  if (load) return (await load())(bytes);
  const kind = OTHER_FILES.find(([opening]) => opening.test(textOf(bytes, 0, OPENING_BYTES)))?.[1];
  throw new Error(
    kind ? `This is ${kind} file. Convert it to ${READABLE_FORMATS}.` : `This is not a ${READABLE_FORMATS} file.`,
  );
}
