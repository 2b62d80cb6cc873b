import { Command } from 'commander';
import { version } from '../../package.json';
import { addAnalyze } from './analyze.ts';
import { addCheck } from './check.ts';
import { addEdit } from './edit.ts';
import { addExport } from './export.ts';
import { explain } from './failure.ts';
import { addLink } from './link.ts';
import { addLibrary, addNodes } from './listings.ts';
import { addRender } from './render.ts';
import { addSchema } from './schema.ts';

const program = new Command('sideband')
  .description(
    'A modular synthesizer for distortion synthesis. PATCH is a file, a library instrument’s name or a share link.',
  )
  .version(version);
const commands = [addEdit, addRender, addLink, addExport, addAnalyze, addCheck, addNodes, addLibrary, addSchema];
for (const add of commands) add(program);

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => process.exit());

try {
  await program.parseAsync();
} catch (error) {
  console.error(explain(error).replace(/^/gm, 'sideband: '));
  process.exitCode = 1;
}
