import { parsePatch } from '../format/parse.ts';
import { type Patch } from '../format/patch.ts';
import { respell } from './respell.ts';

/**
 * Reads a patch file, or throws a `PatchError` that says where it is malformed. Types, ports and options that mean
 * nothing are kept as they are, for `checkPatch` to report.
 */
export function readPatch(file: Uint8Array | string): Patch {
  return respell(parsePatch(file));
}
