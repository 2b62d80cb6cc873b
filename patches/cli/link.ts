import { type Command, InvalidArgumentError, Option } from 'commander';
import { siteAddress } from '../files/link-text.ts';
import { writeLink } from '../files/link.ts';
import { addSettingFlags, applySettings, type SettingFlags } from './overrides.ts';
import { LOOPBACK, USUAL_PORT } from './server.ts';
import { withPatch } from './source.ts';

interface LinkFlags extends SettingFlags {
  readonly site: string;
  readonly panel?: boolean;
}

function toSite(text: string): string {
  const site = siteAddress(text);
  if (site) return site;
  throw new InvalidArgumentError('It must be an address that starts with https:// or http://.');
}

async function link(argument: string, flags: LinkFlags): Promise<void> {
  const view = flags.panel ? 'panel' : 'patch';
  console.log(
    await withPatch(argument, async (patch) => writeLink(await applySettings(patch, flags), flags.site, view)),
  );
}

export function addLink(program: Command): void {
  addSettingFlags(program.command('link'))
    .description('print a link that holds the whole patch')
    .argument('<PATCH>')
    .addOption(
      new Option('--site <URL>', 'where the editor is served')
        .env('SIDEBAND_SITE')
        .argParser(toSite)
        .default(`http://${LOOPBACK}:${USUAL_PORT}/`),
    )
    .option('--panel', 'open on the Panel view')
    .action(link);
}
