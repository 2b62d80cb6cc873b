import { Command } from 'commander';
import { existsSync } from 'node:fs';
import { version } from '../../package.json';
import { suggest } from '../format/problem.ts';
import { INSTRUMENT_FILES } from '../library/instruments.ts';
import { addAnalyze } from './analyze.ts';
import { addCheck } from './check.ts';
import { addEdit } from './edit.ts';
import { addExport } from './export.ts';
import { explain } from './failure.ts';
import { addLink } from './link.ts';
import { addLibrary, addNodes } from './listings.ts';
import { addRender } from './render.ts';
import { addSchema } from './schema.ts';
import { addSing } from './sing.ts';
import { watchStandardOutput } from './standard-output.ts';

const program = new Command('sideband')
  .description(
    'A modular synthesizer for distortion synthesis. PATCH is a file, a library instrument’s name or a share link.',
  )
  .version(version);
const commands = [
  addEdit,
  addRender,
  addLink,
  addExport,
  addAnalyze,
  addSing,
  addCheck,
  addNodes,
  addLibrary,
  addSchema,
];
for (const add of commands) add(program);

/** A first word that is no command is a patch to edit, so a slip would otherwise be blamed on the patch. */
function refuseMistypedCommand(word = ''): void {
  const names = program.commands.map((command) => command.name());
  if (!/^[a-z]+$/.test(word) || names.includes(word) || INSTRUMENT_FILES.has(word) || existsSync(word)) return;
  const hint = suggest(word, names);
  if (hint) throw new Error(`There is no command "${word}".${hint}`);
}

watchStandardOutput();

try {
  refuseMistypedCommand(process.argv[2]);
  await program.parseAsync();
} catch (error) {
  console.error(explain(error).replace(/^/gm, 'sideband: '));
  process.exitCode = 1;
}
