import { toBinaryText } from '../../engine/media/base64.ts';
import { STORED_SOUNDS } from '../../engine/media/stored-sound.ts';
import { LIMITS } from './limits.ts';
import { PatchError } from './problem.ts';

/** Windows-1252 from 0x80 to 0x9f. Elsewhere it is Latin-1. */
const WINDOWS_PUNCTUATION = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function refuseIfLarger(most: number, bytes: number): void {
  if (bytes <= most) return;
  const [size, limit, whole] = [bytes, LIMITS.textBytes, LIMITS.fileBytes].map((count) => Math.ceil(count / 2 ** 20));
  throw new PatchError(
    `The file is ${size} MB, and the limit for a patch is ${limit} MB, or ${whole} MB with its sounds.`,
  );
}

export const refuseIfTooLarge = (bytes: number): void => refuseIfLarger(LIMITS.fileBytes, bytes);

/** A patch starts with an ASCII character, so a zero byte beside it gives UTF-16 away even without a mark. */
export function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

/** A byte that is no part of a UTF-8 character decodes to this. */
const UNREADABLE = '\ufffd';
/** Western text has a letter or two from the upper half in a row. Cyrillic and East Asian code pages have whole words. */
const OTHER_CODE_PAGE = /[\x80-\x84\x86-\x90\x95-\xff]{4}/;

function refusalAt(text: string, index: number, message: string): PatchError {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < index; at = text.indexOf('\n', at + 1)) line++;
  return new PatchError([{ severity: 'error', line, message }]);
}

/** For bytes that are not UTF-8. Where Windows-1252 would plainly be the wrong guess, it is not made. */
function decodeWestern(file: Uint8Array): string {
  const lossy = new TextDecoder().decode(file);
  const unreadable = lossy.length - lossy.replaceAll(UNREADABLE, '').length;
  // Each character of UTF-8 beyond ASCII takes more bytes than its length.
  if (file.length - lossy.length > 2 * unreadable) {
    const message = 'The file is UTF-8 but for a stray byte on this line. Type that character again.';
    throw refusalAt(lossy, lossy.indexOf(UNREADABLE), message);
  }
  const latin = toBinaryText(file);
  const foreign = latin.search(OTHER_CODE_PAGE);
  if (foreign >= 0) throw refusalAt(latin, foreign, 'The text is in an old code page. Save the file as UTF-8.');
  return latin.replace(/[\x80-\x9f]/g, (code) => WINDOWS_PUNCTUATION[code.charCodeAt(0) - 0x80]);
}

export function decodeBytes(file: Uint8Array): string {
  const encoding = encodingOf(file);
  try {
    return new TextDecoder(encoding, { fatal: encoding === 'utf-8' }).decode(file);
  } catch {
    // What does not start as JSON is no patch in any encoding, and the parser says so.
    const start = new TextDecoder().decode(file.subarray(0, 1000));
    return /^\s*[{/`]/.test(start) ? decodeWestern(file) : start;
  }
}

/** What copying from a chat or a web page adds: a code fence, and no-break spaces for indentation. */
function withoutDressing(text: string): string {
  const fenced = text.trimStart().startsWith('```') ? text.replace(/^```.*/gm, '') : text;
  return fenced.replace(/^[ \u00a0]+/gm, (indent) => ' '.repeat(indent.length));
}

/** A file's text, whether it was saved as UTF-8, UTF-16 or Windows-1252. */
export function decodeText(file: Uint8Array | string): string {
  refuseIfTooLarge(file.length);
  const text = typeof file === 'string' ? file.replace(/^\ufeff/, '') : decodeBytes(file);
  if (file.length > LIMITS.textBytes) {
    const sounds = text.match(STORED_SOUNDS)?.reduce((sum, { length }) => sum + length, 0) ?? 0;
    refuseIfLarger(LIMITS.textBytes + (sounds * file.length) / text.length, file.length);
  }
  return withoutDressing(text);
}
