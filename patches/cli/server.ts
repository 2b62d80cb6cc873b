import { createServer, type Server } from 'node:http';
import sirv from 'sirv';
import { explain } from './failure.ts';

export const LOOPBACK = '127.0.0.1';
/** The browser's storage belongs to an address, so the same port finds the same saved work. */
export const USUAL_PORT = 5380;
/** The editor fetches this when its address has `?open`. */
export const PATCH_ROUTE = '/opened-patch';

/** A server for the built site and one patch, and nothing else. */
export function createEditorServer(site: string, readPatchFile?: () => Promise<Uint8Array | string>): Server {
  // Without `dev`, the files are listed once, and a rebuild would leave the server looking for the old ones.
  const serveSite = sirv(site, { etag: true, dev: true });
  return createServer((request, response) => {
    const refuse = (status: number, reason: string): void => {
      response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(reason);
    };
    // Another site can point a name of its own at loopback, but cannot choose the Host header.
    const host = request.headers.host?.replace(/:\d+$/, '');
    if (host !== LOOPBACK && host !== 'localhost') return refuse(403, 'This server answers only on localhost.');
    if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(405, 'This server only serves files.');
    if (request.url !== PATCH_ROUTE || !readPatchFile)
      return serveSite(request, response, () => refuse(404, 'Not found.'));
    readPatchFile().then(
      (file) => response.writeHead(200, { 'content-type': 'application/json', 'cache-control': 'no-store' }).end(file),
      (error: unknown) => refuse(404, explain(error)),
    );
  });
}
