import { type CFiles, generateC } from '../../engine/c/generate.ts';
import { type NativeInstrument } from '../../engine/c/instrument.ts';
import { withinLimits } from '../build/build.ts';
import { type Patch } from '../format/patch.ts';
import { PatchError } from '../format/problem.ts';
import { describeNatively } from './native.ts';
import { type SwitchSettings } from './switches.ts';

/** The words of C and C++, and names that their usual headers take. */
const TAKEN = new Set(
  `alignas alignof and asm auto bool break case catch char class const continue default delete do double else enum
  explicit export extern false float for friend goto if inline int long main namespace new not operator or private
  protected public register restrict return short signed sizeof static struct switch template this throw true try
  typedef typeof union unsigned using virtual void volatile while xor abs clock cos div exp floor free gamma index
  linux log pow rand random round signal sin sqrt system tan tanh time unix`.split(/\s+/),
);

/** A file's name as a C identifier. */
export function identifierOf(name: string): string {
  const plain = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^A-Za-z\d]+/g, '_')
    .replace(/^_|_$/g, '');
  // The source's own macros are in capitals.
  const word = /[a-z]/.test(plain) ? plain : plain.toLowerCase();
  return /^[A-Za-z]/.test(word) && !TAKEN.has(word) ? word : `patch_${word || 'untitled'}`;
}

export function instrumentToC(instrument: NativeInstrument, name: string): CFiles {
  if (/["\\/\p{Cc}]|\?\?/u.test(name)) {
    throw new PatchError(
      `C cannot include a file called ${JSON.stringify(`${name}.h`)}. Leave out quotes and slashes.`,
    );
  }
  return withinLimits(() => generateC(instrument, { prefix: identifierOf(name), headerFile: `${name}.h` }));
}

/** The whole instrument, for the files `name.c` and `name.h`. Its type and functions take their names from that. */
export const exportC = (patch: Patch, name: string, settings?: SwitchSettings): CFiles =>
  instrumentToC(describeNatively(patch, settings), name);
