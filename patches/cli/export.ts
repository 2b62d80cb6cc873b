import { type Command } from 'commander';
import { HIGHEST_SAMPLE_RATE, LOWEST_SAMPLE_RATE } from '../build/build.ts';
import { checkPatch } from '../build/check.ts';
import { exportModule, USUAL_RATES } from '../export/module.ts';
import { exportPage } from '../export/page.ts';
import { type Patch } from '../format/patch.ts';
import { describeProblem } from '../format/problem.ts';
import { repeated, wholeNumber } from './arguments.ts';
import { warn } from './failure.ts';
import { writeAtomically } from './files.ts';
import { chooseFormat, type FormatName } from './formats.ts';
import { addSettingFlags, applySettings, type SettingFlags } from './overrides.ts';
import { withPatch } from './source.ts';

interface ExportFlags extends SettingFlags {
  readonly output: string;
  readonly rate?: number[];
}

type Exporter = (patch: Patch, flags: ExportFlags) => Promise<void>;

/** By the names in `formats.ts`, which has their extensions. The first serves a name that has none. */
const EXPORTERS = {
  module: (patch, { output, rate }) => writeAtomically(output, [exportModule(patch, { sampleRates: rate })]),
  page: (patch, { output, rate }) => writeAtomically(output, [exportPage(patch, { sampleRates: rate })]),
} satisfies Partial<Record<FormatName, Exporter>>;

async function exportInstrument(argument: string, flags: ExportFlags): Promise<void> {
  const write: Exporter = EXPORTERS[chooseFormat(flags.output, Object.keys(EXPORTERS) as (keyof typeof EXPORTERS)[])];
  await withPatch(argument, async (stored) => {
    const patch = await applySettings(stored, flags);
    await write(patch, flags);
    for (const problem of checkPatch(patch)) warn(describeProblem(problem));
  });
}

export function addExport(program: Command): void {
  addSettingFlags(program.command('export'))
    .description('write a standalone instrument: an ES module, or for OUT.html a page that plays it')
    .argument('<PATCH>')
    .requiredOption('-o, --output <OUT.js>', 'the file to write, or - for standard output')
    .option(
      '--rate <HZ>',
      `a sample rate to compile for; may be repeated (default: ${USUAL_RATES.join(', ')})`,
      repeated(wholeNumber(LOWEST_SAMPLE_RATE, HIGHEST_SAMPLE_RATE)),
    )
    .action(exportInstrument);
}
