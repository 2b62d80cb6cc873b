// The page's end of the compiler's worker.
import type { Reply, Request } from './compile-worker.ts';
import workerUrl from './compile-worker.ts?chunk';
import type * as tasks from './worker-tasks.ts';

type Tasks = typeof tasks;

interface Waiting extends Request {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

const waiting = new Map<number, Waiting>();
let worker: Worker | undefined;
/** Where no worker will start, the page does the work itself. */
let inPage: Promise<Tasks> | undefined;
let requests = 0;

function runInPage({ id, task, args, resolve, reject }: Waiting): void {
  waiting.delete(id);
  inPage ??= import('./worker-tasks.ts');
  inPage.then((all) => (all[task] as (...args: readonly unknown[]) => unknown)(...args)).then(resolve, reject);
}

function startWorker(): Worker {
  const started = new Worker(workerUrl, { type: 'module' });
  started.onerror = () => waiting.forEach(runInPage);
  started.onmessage = ({ data }: MessageEvent<Reply>) => {
    const asked = waiting.get(data.id);
    waiting.delete(data.id);
    if ('failure' in data) asked?.reject(new Error(data.failure));
    else asked?.resolve(data.result);
  };
  return started;
}

/** A port cannot be copied. A task takes one as the `port` of an argument. */
const portsIn = (args: readonly unknown[]): MessagePort[] =>
  args.map((each) => (each as { port?: unknown } | undefined)?.port).filter((port) => port instanceof MessagePort);

export function inBackground<Task extends keyof Tasks>(
  task: Task,
  ...args: Parameters<Tasks[Task]>
): Promise<Awaited<ReturnType<Tasks[Task]>>> {
  return new Promise((resolve, reject) => {
    const request = { id: ++requests, task, args };
    const asked = { ...request, resolve, reject };
    waiting.set(request.id, asked);
    try {
      if (inPage) runInPage(asked);
      else (worker ??= startWorker()).postMessage(request, portsIn(args));
    } catch {
      runInPage(asked);
    }
  });
}
