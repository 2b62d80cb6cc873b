import { LIMITS } from './limits.ts';
import { PatchError } from './problem.ts';

/** Windows-1252 from 0x80 to 0x9f. Some Node versions decode it as Latin-1, which has control codes there. */
const WINDOWS_PUNCTUATION = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function refuseIfTooLarge(bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  const [size, limit] = [bytes, LIMITS.fileBytes].map((count) => Math.ceil(count / 2 ** 20));
  throw new PatchError(`The file is ${size} MB, and the limit for a patch is ${limit} MB.`);
}

/** A patch starts with an ASCII character, so a zero byte beside it gives UTF-16 away even without a mark. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

/** A file's text, whether it was saved as UTF-8, UTF-16 or Windows-1252. */
export function decodeText(file: Uint8Array | string): string {
  refuseIfTooLarge(file.length);
  if (typeof file === 'string') return file.replace(/^\ufeff/, '');
  const encoding = encodingOf(file);
  try {
    return new TextDecoder(encoding, { fatal: encoding === 'utf-8' }).decode(file);
  } catch {
    const western = new TextDecoder('windows-1252').decode(file);
    return western.replace(/[\x80-\x9f]/g, (code) => WINDOWS_PUNCTUATION[code.charCodeAt(0) - 0x80]);
  }
}
