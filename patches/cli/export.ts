import { type Command } from 'commander';
import { HIGHEST_SAMPLE_RATE, LOWEST_SAMPLE_RATE } from '../build/build.ts';
import { checkPatch } from '../build/check.ts';
import { exportModule, USUAL_RATES } from '../export/module.ts';
import { exportPage } from '../export/page.ts';
import { describeProblem } from '../format/problem.ts';
import { repeated, wholeNumber } from './arguments.ts';
import { warn } from './failure.ts';
import { writeAtomically } from './files.ts';
import { addSettingFlags, applySettings, type SettingFlags } from './overrides.ts';
import { withPatch } from './source.ts';

interface ExportFlags extends SettingFlags {
  readonly output: string;
  readonly rate?: number[];
}

async function exportInstrument(argument: string, flags: ExportFlags): Promise<void> {
  const write = /\.html?$/i.test(flags.output) ? exportPage : exportModule;
  const text = await withPatch(argument, (stored) => {
    const patch = applySettings(stored, flags);
    const written = write(patch, { sampleRates: flags.rate });
    for (const problem of checkPatch(patch)) warn(describeProblem(problem));
    return written;
  });
  await writeAtomically(flags.output, [text]);
}

export function addExport(program: Command): void {
  addSettingFlags(program.command('export'))
    .description('write a standalone instrument: an ES module, or for OUT.html a page that plays it')
    .argument('<PATCH>')
    .requiredOption('-o, --output <OUT.js>', 'the file to write')
    .option(
      '--rate <HZ>',
      `a sample rate to compile for; may be repeated (default: ${USUAL_RATES.join(', ')})`,
      repeated(wholeNumber(LOWEST_SAMPLE_RATE, HIGHEST_SAMPLE_RATE)),
    )
    .action(exportInstrument);
}
