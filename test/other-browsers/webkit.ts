// WebKitGTK, which has Safari's engine, through the W3C WebDriver protocol. It needs a screen.
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { vi } from 'vitest';
import { LOOPBACK } from '../../patches/cli/server.ts';
import { type Driver, WINDOW } from './driver.ts';
import { startProgram } from './programs.ts';

/** The driver cannot choose a port itself. */
async function freePort() {
  const server = createServer();
  await once(server.listen(0, LOOPBACK), 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Runs in the page. This browser asks where to save in a window that no driver reaches, so the link is read instead. */
function catchDownload() {
  window.caught = undefined;
  HTMLAnchorElement.prototype.click = async function () {
    window.caught = this.download && (await (await fetch(this.href)).text());
  };
}

/** Runs in the page. It notes each context as something is connected in it. */
function noteContexts() {
  const { connect } = AudioNode.prototype;
  window.contexts ??= new Set();
  AudioNode.prototype.connect = function (...target) {
    if (this.context instanceof AudioContext) window.contexts.add(this.context);
    return connect.apply(this, target);
  };
}

/** Runs in the page. Now and then this browser crashes on leaving a page whose worklet runs, however small that is. */
async function suspendContexts() {
  await Promise.allSettled([...(window.contexts ?? [])].map((context) => context.suspend()));
}

export async function startWebKit(env: NodeJS.ProcessEnv): Promise<Driver> {
  const screen = await startProgram('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1600x1100x24']);
  const DISPLAY = `:${parseInt(String(await once(screen.output, 'data')))}`;
  const port = await freePort();
  const driver = await startProgram('WebKitWebDriver', [`--port=${port}`], {
    env: { ...env, DISPLAY, WEBKIT_DISABLE_COMPOSITING_MODE: '1' },
    stdio: 'ignore',
  });
  const stopPrograms = () => driver.stop().then(screen.stop);

  async function ask(method: string, path: string, body?: object) {
    const response = await fetch(`http://${LOOPBACK}:${port}${path}`, {
      method,
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(30_000),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit, ${path}: ${value.error}. ${value.message}`);
    return value;
  }
  const { sessionId } = await vi
    .waitFor(() => ask('GET', '/status'), 20_000)
    .then(() => ask('POST', '/session', { capabilities: {} }))
    .catch(async (error) => {
      await stopPrograms();
      throw error;
    });
  const session = `/session/${sessionId}`;
  const post = (path: string, body = {}) => ask('POST', `${session}/${path}`, body);
  const act = (type: string, actions: object[]) => post('actions', { actions: [{ type, id: type, actions }] });
  const run = (script, ...args) => post('execute/sync', { script: `return (${script})(...arguments)`, args });
  async function navigate(path: string, body?: object) {
    await run(suspendContexts);
    await post(path, body);
    await run(noteContexts);
  }
  await post('window/rect', WINDOW);

  return {
    open: (url) => navigate('url', { url }),
    reload: () => navigate('refresh'),
    run,
    stroke(spots) {
      const [first, ...rest] = spots.map(([x, y]) => ({ type: 'pointerMove', x: Math.round(x), y: Math.round(y) }));
      return act('pointer', [first, { type: 'pointerDown', button: 0 }, ...rest, { type: 'pointerUp', button: 0 }]);
    },
    key: (value, way) => act('key', [{ type: way === 'down' ? 'keyDown' : 'keyUp', value }]),
    async downloaded(action) {
      await run(catchDownload);
      await action();
      return vi.waitUntil(() => run(() => window.caught), 30_000);
    },
    async screenshot() {
      // The picture is taken at the next repaint, so there has to be one.
      await run(() => void document.body.animate({ backgroundColor: ['#000', '#001'] }, 10_000));
      return Buffer.from(await ask('GET', `${session}/screenshot`), 'base64');
    },
    close: () => ask('DELETE', session).finally(stopPrograms),
  };
}
