import { stat } from 'node:fs/promises';
import { readPatchThoroughly } from '../build/check.ts';
import { LIMITS } from '../format/limits.ts';
import { unpackLink } from '../files/link.ts';
import { isLink } from '../files/link-text.ts';
import { type Patch } from '../format/patch.ts';
import { describeProblem, PatchError, suggest } from '../format/problem.ts';
import { refuseIfTooLarge } from '../format/text.ts';
import { INSTRUMENT_FILES } from '../library/instruments.ts';
import { readUpTo } from './files.ts';

const isAddress = (argument: string): boolean => isLink(argument) || /^https?:\/\//i.test(argument);

/** What to call a PATCH argument in a message. A link is too long to repeat. */
export const sourceName = (argument: string): string => (isAddress(argument) ? 'link' : argument);

/** What a PATCH argument holds. A file comes before a library instrument of the same name. */
export async function readSource(argument: string): Promise<Uint8Array | string> {
  const found = await stat(argument).catch(() => undefined);
  const instrument = INSTRUMENT_FILES.get(argument.toLowerCase());
  if (instrument !== undefined && !found?.isFile()) return instrument;
  if (!found && isAddress(argument)) return unpackLink(argument).file;
  if (!found) {
    const hint = suggest(argument, INSTRUMENT_FILES.keys()) || ' "sideband library" lists the instruments.';
    throw new Error(`There is no file or library instrument "${argument}".${hint}`);
  }
  refuseIfTooLarge(found.size);
  return readUpTo(argument, LIMITS.fileBytes);
}

/** Runs an action on a patch, and puts the argument's name before any problems that it has. */
export async function withPatch<Result>(
  argument: string,
  action: (patch: Patch) => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await action(readPatchThoroughly(await readSource(argument)));
  } catch (error) {
    if (!(error instanceof PatchError)) throw error;
    throw new Error(
      error.problems.map((problem) => `${sourceName(argument)}: ${describeProblem(problem)}`).join('\n'),
      {
        cause: error,
      },
    );
  }
}
