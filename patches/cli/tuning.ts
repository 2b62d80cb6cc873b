import { type Command, Option } from 'commander';
import { basename } from 'node:path';
import { MOST_SCALA_BYTES, readKeymap, readScale } from '../files/scala.ts';
import { type Patch } from '../format/patch.ts';
import { PITCHES_OF_A, retuned, type Tuning } from '../format/tuning.ts';
import { toNumber } from './arguments.ts';
import { readUpTo } from './files.ts';

export interface TuningFlags {
  readonly tuning?: string;
  readonly keymap?: string;
  readonly a4?: number;
}

export function addTuningFlags(command: Command): Command {
  return command
    .option('--tuning <FILE.scl>', 'play in a Scala scale, whose first degree is middle C')
    .option('--keymap <FILE.kbm>', 'lay the scale on the keys by a Scala keyboard map')
    .addOption(new Option('--a4 <HZ>', 'the pitch of A').argParser(toNumber).conflicts('keymap'));
}

async function readWith<Read>(reader: (file: Uint8Array, name: string) => Read, path: string): Promise<Read> {
  const file = await readUpTo(path, MOST_SCALA_BYTES);
  try {
    return reader(file, basename(path));
  } catch (cause) {
    throw new Error(`${path}: ${(cause as Error).message}`, { cause });
  }
}

export async function applyTuning(patch: Patch, { tuning, keymap, a4 }: TuningFlags): Promise<Patch> {
  const { min, max } = PITCHES_OF_A;
  if (a4 !== undefined && !(a4 >= min && a4 <= max)) throw new Error(`--a4 must be from ${min} to ${max} Hz.`);
  // A stored keymap and pitch belong to the stored scale.
  const start: Tuning | undefined = tuning === undefined ? patch.tuning : await readWith(readScale, tuning);
  if (a4 !== undefined && start?.keymap) throw new Error('--a4 has no effect: the patch’s keymap sets its pitch.');
  const changes = {
    a: a4 ?? start?.a,
    keymap: keymap === undefined ? start?.keymap : await readWith(readKeymap, keymap),
  };
  return { ...patch, tuning: retuned(start, changes) };
}
