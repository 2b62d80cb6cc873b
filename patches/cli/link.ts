import { type Command, InvalidArgumentError } from 'commander';
import { writeLink } from '../files/link.ts';
import { addSettingFlags, applySettings, type SettingFlags } from './overrides.ts';
import { LOOPBACK, USUAL_PORT } from './server.ts';
import { withPatch } from './source.ts';

interface LinkFlags extends SettingFlags {
  readonly site: string;
  readonly panel?: boolean;
}

function toSite(text: string): string {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text).href;
  throw new InvalidArgumentError('It must be an address that starts with https:// or http://.');
}

async function link(argument: string, flags: LinkFlags): Promise<void> {
  const view = flags.panel ? 'panel' : 'patch';
  console.log(await withPatch(argument, (patch) => writeLink(applySettings(patch, flags), flags.site, view)));
}

export function addLink(program: Command): void {
  addSettingFlags(program.command('link'))
    .description('print a link that holds the whole patch')
    .argument('<PATCH>')
    .option('--site <URL>', 'where the editor is served', toSite, `http://${LOOPBACK}:${USUAL_PORT}/`)
    .option('--panel', 'open on the Panel view')
    .action(link);
}
