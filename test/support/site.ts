import { once } from 'node:events';
import { type AddressInfo } from 'node:net';
import { createEditorServer, LOOPBACK } from '../../patches/cli/server.ts';

/** Serves a built site on a free port. */
export async function serveSite(folder: string) {
  const server = createEditorServer(folder);
  await once(server.listen(0, LOOPBACK), 'listening');
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
