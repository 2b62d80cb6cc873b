import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { build } from 'vite';
import { writePatch } from '../../../patches/files/write.ts';
import { launchChromium } from '../../support/chromium.ts';
import { type Runner } from '../race.ts';
import { optional, remark } from '../report.ts';
import type * as tasks from './tasks.ts';

type Tasks = typeof tasks;

/** A JavaScript realm of its own, in which nothing has run yet. */
export interface Host {
  readonly name: string;
  call<Name extends keyof Tasks>(task: Name, ...args: Parameters<Tasks[Name]>): Promise<ReturnType<Tasks[Name]>>;
  close(): Promise<unknown>;
}

const ANSWER_PARENT = `
  const { parentPort } = require('node:worker_threads');
  parentPort.on('message', (request) => parentPort.postMessage(bench.answer(request)));`;

/** A patch travels as its file. */
const request = (task: string, args: unknown[]) =>
  JSON.stringify({ task, args }, (key, value) => (key === 'patch' ? writePatch(value) : value));

let bundle, chromium;

async function bundleTasks() {
  const lib = { entry: 'test/bench/host/answer.ts', formats: ['iife'], name: 'bench' };
  const define = { 'process.env.NODE_ENV': '"production"' };
  const [{ output }] = await build({
    configFile: false,
    define,
    logLevel: 'error',
    build: { write: false, minify: false, lib },
  });
  return output[0].code;
}

export async function nodeHost(): Promise<Host> {
  const worker = new Worker((await (bundle ??= bundleTasks())) + ANSWER_PARENT, { eval: true });
  return {
    name: 'Node',
    async call(task, ...args) {
      worker.postMessage(request(task, args));
      return (await once(worker, 'message'))[0];
    },
    close: () => worker.terminate(),
  };
}

/** The one browser of this run, or nothing if there is none to be had. */
export function sharedChromium() {
  return (chromium ??= optional('Chromium', async () => {
    const browser = await launchChromium(['--autoplay-policy=no-user-gesture-required']);
    remark(`Chromium ${browser.version()}.`);
    return browser;
  }));
}

export const closeChromium = async () => (await chromium)?.close();

/** Only an isolated page has a clock fine enough for one block: 5 µs, where others have 100. */
const ISOLATED = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };

async function chromiumHost(): Promise<Host> {
  const page = await (await sharedChromium()).newPage();
  await page.route('**', (route) => route.fulfill({ contentType: 'text/html', headers: ISOLATED, body: '' }));
  await page.goto('http://localhost/');
  if (!(await page.evaluate('crossOriginIsolated'))) throw new Error('The benchmark’s page has only a coarse clock.');
  await page.evaluate(`${await (bundle ??= bundleTasks())}; window.answer = bench.answer; undefined`);
  return {
    name: 'Chromium',
    call: (task, ...args) => page.evaluate((text) => window.answer(text), request(task, args)),
    close: () => page.close(),
  };
}

/** How to open a host of each kind that this machine has. */
export const hostKinds = async () => ((await sharedChromium()) ? [nodeHost, chromiumHost] : [nodeHost]);

export async function withHost<Result>(open: () => Promise<Host>, use: (host: Host) => Promise<Result>) {
  const host = await open();
  try {
    return await use(host);
  } finally {
    await host.close();
  }
}

export const runnerOf =
  (host: Host, source: number): Runner =>
  (blocks) =>
    host.call('time', source, blocks);

export const patchRunner = async (host: Host, playing: Parameters<Tasks['openPatch']>[0]) =>
  runnerOf(host, await host.call('openPatch', playing));
