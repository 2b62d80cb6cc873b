import { join, parse, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { HIGHEST_SAMPLE_RATE, LOWEST_SAMPLE_RATE } from '../build/build.ts';
import { checkPatch } from '../build/check.ts';
import { exportC } from '../export/c.ts';
import { exportModule } from '../export/module.ts';
import { exportPage } from '../export/page.ts';
import { type PluginFormat } from '../export/plugin/folders.ts';
import { type PluginSettings } from '../export/plugin/identity.ts';
import { exportPluginProject } from '../export/plugin/project.ts';
import { exportWam } from '../export/wam/folder.ts';
import { type ExportSettings, USUAL_RATES } from '../export/web-programs.ts';
import { type Patch } from '../format/patch.ts';
import { describeProblem } from '../format/problem.ts';
import { repeated, wholeNumber } from './arguments.ts';
import { buildPlugin } from './build-plugin.ts';
import { warn } from './failure.ts';
import { writeAtomically } from './files.ts';
import { writeFolder } from './folders.ts';
import { chooseFormat, type FormatName } from './formats.ts';
import { addSettingFlags, applySettings, type SettingFlags } from './overrides.ts';
import { withPatch } from './source.ts';
import { isStandardOutput } from './standard-output.ts';

interface ExportFlags extends SettingFlags {
  readonly output: string;
  readonly rate?: number[];
  readonly fixedSwitches?: boolean;
  readonly project?: boolean;
  readonly wam?: boolean;
  readonly identity?: string;
}

type Exporter = (patch: Patch, output: string, settings: ExportSettings & PluginSettings) => Promise<void>;

async function writeC(patch: Patch, output: string, settings: ExportSettings): Promise<void> {
  const { dir, name } = parse(output);
  const { source, header } = exportC(patch, name, settings);
  await writeAtomically(output.endsWith('.c') ? output : join(dir, `${name}.c`), [source]);
  await writeAtomically(join(dir, `${name}.h`), [header]);
}

const plugin =
  (format: PluginFormat): Exporter =>
  (patch, output, settings) =>
    buildPlugin(() => exportPluginProject(patch, settings), format, output);

/** By the names in `formats.ts`, which has their extensions. The first serves a name that has none. */
const EXPORTERS = {
  module: (patch, output, settings) => writeAtomically(output, [exportModule(patch, settings)]),
  page: (patch, output, settings) => writeAtomically(output, [exportPage(patch, settings)]),
  c: writeC,
  clap: plugin('clap'),
  vst3: plugin('vst3'),
  lv2: plugin('lv2'),
} satisfies Partial<Record<FormatName, Exporter>>;

function exporterFor({ output, project, wam }: ExportFlags): Exporter {
  if (!project && !wam) return EXPORTERS[chooseFormat(output, Object.keys(EXPORTERS) as (keyof typeof EXPORTERS)[])];
  if (isStandardOutput(output)) throw new Error(`--${wam ? 'wam' : 'project'} writes a folder. Give its name with -o.`);
  return (patch, folder, settings) => writeFolder(folder, (wam ? exportWam : exportPluginProject)(patch, settings));
}

async function exportInstrument(argument: string, flags: ExportFlags): Promise<void> {
  const { output, rate: sampleRates, fixedSwitches, identity } = flags;
  const write = exporterFor(flags);
  await withPatch(argument, async (stored) => {
    const patch = await applySettings(stored, flags);
    const name = parse(resolve(output)).name;
    await write(patch, output, { sampleRates, fixedSwitches, identity, name });
    for (const problem of checkPatch(patch)) warn(describeProblem(problem));
  });
}

export function addExport(program: Command): void {
  addSettingFlags(program.command('export'))
    .description('write a standalone instrument: for the web, as C, or as a plug-in')
    .argument('<PATCH>')
    .requiredOption(
      '-o, --output <OUT>',
      'a name that ends in .js, .html, .c, .clap, .vst3 or .lv2; - is standard output',
    )
    .addOption(
      new Option('--project', 'write a folder that builds the plug-ins for Windows, macOS and Linux').conflicts('wam'),
    )
    .option('--wam', 'write a folder that is a Web Audio Module')
    .option('--identity <NAME>', 'the name that songs know the plug-in by (default: the patch’s name)')
    .option('--fixed-switches', 'leave the panel’s switches as they stand, for a smaller file')
    .option(
      '--rate <HZ>',
      `for the web: a rate at which it must match a render exactly; may be repeated (default: ${USUAL_RATES.join(', ')})`,
      repeated(wholeNumber(LOWEST_SAMPLE_RATE, HIGHEST_SAMPLE_RATE)),
    )
    .action(exportInstrument);
}
