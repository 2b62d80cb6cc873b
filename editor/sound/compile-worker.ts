import * as tasks from './worker-tasks.ts';

export interface Request {
  readonly id: number;
  readonly task: keyof typeof tasks;
  readonly args: readonly unknown[];
}

export type Reply = { readonly id: number } & ({ readonly result: unknown } | { readonly failure: string });

onmessage = async ({ data: { id, task, args } }: MessageEvent<Request>) => {
  try {
    postMessage({
      id,
      result: await (tasks[task] as (...args: readonly unknown[]) => unknown)(...args),
    } satisfies Reply);
  } catch (error) {
    postMessage({ id, failure: String(error) } satisfies Reply);
  }
};
