import { type Command } from 'commander';
import { once } from 'node:events';
import { type Server } from 'node:http';
import { type AddressInfo } from 'node:net';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import open from 'open';
import { wholeNumber } from './arguments.ts';
import { cannot, codeOf } from './failure.ts';
import { createEditorServer, LOOPBACK, USUAL_PORT } from './server.ts';
import { readSource, sourceName, withPatch } from './source.ts';

const PORT_ADVICE = `If Sideband is already running, it is at http://${LOOPBACK}:${USUAL_PORT}/, with your patches.
"--port N" serves it on another port, but the browser keeps a separate My patches for each.`;

/** The command is built into a folder beside the site. */
const SITE = join(dirname(fileURLToPath(import.meta.url)), '..', 'site');

async function listen(server: Server, port: number | undefined): Promise<number> {
  try {
    await once(server.listen(port ?? USUAL_PORT, LOOPBACK), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    // Another port would be another address, where the browser has none of the user's work.
    const isTaken = port === undefined && codeOf(error) === 'EADDRINUSE';
    const refusal = cannot(`listen on port ${port ?? USUAL_PORT}`, error);
    throw isTaken ? new Error(`${refusal.message}\n${PORT_ADVICE}`, { cause: error }) : refusal;
  }
}

async function edit(argument: string | undefined, flags: { port?: number; open?: boolean }): Promise<void> {
  if (argument !== undefined) await withPatch(argument, () => undefined);
  const server = createEditorServer(SITE, argument === undefined ? undefined : () => readSource(argument));
  const query = argument === undefined ? '' : `?open=${encodeURIComponent(basename(sourceName(argument)))}`;
  const url = `http://${LOOPBACK}:${await listen(server, flags.port)}/${query}`;
  console.log(`Sideband is at ${url}`);
  // Where no browser can be started, the printed address serves.
  if (flags.open)
    await open(url).then(
      (browser) => browser.on('error', () => undefined),
      () => undefined,
    );
}

export function addEdit(program: Command): void {
  program
    .command('edit', { isDefault: true })
    .description('serve the editor on loopback and print its address')
    .argument('[PATCH]')
    .option('--port <N>', `the port (default: ${USUAL_PORT}; 0 takes any free one)`, wholeNumber(0, 65535))
    .option('--open', 'open it in the default browser')
    .action(edit);
}
