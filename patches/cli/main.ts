import { Command } from 'commander';
import { version } from '../../package.json';
import { addAnalyze } from './analyze.ts';
import { addCheck } from './check.ts';
import { addEdit } from './edit.ts';
import { explain } from './failure.ts';
import { addLibrary, addNodes } from './listings.ts';
import { addRender } from './render.ts';

const program = new Command('sideband')
  .description('A modular synthesizer for distortion synthesis. PATCH is a file or a library instrument’s name.')
  .version(version);
for (const add of [addEdit, addRender, addAnalyze, addCheck, addNodes, addLibrary]) add(program);

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => process.exit());

try {
  await program.parseAsync();
} catch (error) {
  console.error(explain(error).replace(/^/gm, 'sideband: '));
  process.exitCode = 1;
}
