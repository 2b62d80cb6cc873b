// A link's fragment is `#VIEW.VERSION.LENGTH.CHECKSUM.DATA`, where DATA is the patch file, deflated, in base64url.
import { deflateSync, strToU8 } from 'fflate';
import { LIMITS } from '../format/limits.ts';
import { LINK_START, unwrap } from './link-text.ts';
import { fromBase64Url, inflateAsFarAsPossible, toBase64Url } from './packing.ts';
import { type Patch } from '../format/patch.ts';
import { PatchError } from '../format/problem.ts';
import { readPatch } from './read.ts';
import { type Salvage, salvageStart } from './salvage.ts';
import { writePatch } from './write.ts';

const LINK_VERSION = 1;
const HEADER = /^(\d+)\.(\d+)\.([0-9a-z]+)\./;
const ASK_AGAIN = 'Ask for it again, or for the patch file.';

export type LinkView = 'patch' | 'panel';

export interface Linked {
  /** The patch file. */
  readonly file: Uint8Array;
  readonly view: LinkView;
}

/** A link that lacks its end. `salvage` is the part of the patch that came before the cut. */
export class CutLinkError extends PatchError {
  constructor(
    arrived: string,
    readonly salvage?: Salvage,
  ) {
    super(`The link was cut short: ${arrived}. ${salvage ? `${salvage.account} ` : ''}${ASK_AGAIN}`);
  }
}

/** FNV-1a. Deflate alone would turn a mistyped character into a different patch. */
function checksum(bytes: Uint8Array): string {
  return (bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5) >>> 0).toString(36);
}

/** What a patch with much sound in it gets in place of a link. */
export class LongLinkError extends PatchError {
  constructor(bytes: number) {
    super(`The patch is ${(bytes / 2 ** 20).toFixed(1)} MB, which is too much for a link. Send it as a file.`);
  }
}

/** `site` is the address of the editor that should open it. */
export function writeLink(patch: Patch, site = '', view: LinkView = 'patch'): string {
  const file = strToU8(writePatch(patch));
  const data = file.length > LIMITS.textBytes ? '' : toBase64Url(deflateSync(file, { level: 9 }));
  if (!data || data.length > LIMITS.linkCharacters) throw new LongLinkError(file.length);
  return `${site.split('#')[0]}#${[view, LINK_VERSION, data.length, checksum(file), data].join('.')}`;
}

/** Takes a link as it arrives: wrapped, quoted, escaped or amid other words. Throws a `PatchError` that explains. */
export function unpackLink(text: string): Linked {
  if (text.length > 2 * LIMITS.textBytes) throw new PatchError('The link is longer than any patch could need.');
  const link = unwrap(text);
  const start = LINK_START.exec(link);
  if (!start) throw new PatchError('The link holds no patch: it lacks the part from "#patch." or "#panel." on.');
  const body = link.slice(start.index + start[0].length);
  if (parseInt(body) > LINK_VERSION) {
    throw new PatchError('The link was made by a newer Sideband. Update Sideband to open it.');
  }
  const [header, , length, sum] = HEADER.exec(body) ?? [];
  if (!header) throw new CutLinkError('it ends before the patch begins');

  const [data] = body.slice(header.length, header.length + Number(length)).split(/[^\w-]/, 1);
  const file = inflateAsFarAsPossible(fromBase64Url(data));
  if (checksum(file) === sum) return { file, view: start[1].toLowerCase() as LinkView };
  if (data.length === Number(length)) {
    throw new PatchError(`The link is damaged: some of its characters were changed or lost. ${ASK_AGAIN}`);
  }
  const [arrived, sent] = [data.length, Number(length)].map((count) => count.toLocaleString('en'));
  throw new CutLinkError(`${arrived} of its ${sent} characters arrived`, salvageStart(file));
}

export const readLink = (text: string): Patch => readPatch(unpackLink(text).file);
