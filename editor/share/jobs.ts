// Long work for a dialog, done in a worker that can be ended at any moment.
import { onScopeDispose, shallowRef, type ShallowRef } from 'vue';
import { type JobReply, type Rendered, type RenderOrder } from './job-worker.ts';
import workerUrl from './job-worker.ts?worker&url';

export interface JobRunner {
  /** Present while an action runs: how much of it is done, from 0 to 1. */
  readonly progress: ShallowRef<number | undefined>;
  readonly trouble: ShallowRef<string | undefined>;
  /** Runs an action that may call `render`, and notes why it failed if it does. */
  attempt(action: () => Promise<void>): Promise<void>;
  /** Never settles if it is cancelled. */
  render(order: RenderOrder): Promise<Rendered>;
  cancel(): void;
}

export function useJobs(): JobRunner {
  const [progress, trouble] = [shallowRef<number>(), shallowRef<string>()];
  let worker: Worker | undefined;
  const cancel = (): void => {
    worker?.terminate();
    if (worker) worker.onmessage = null;
    worker = progress.value = undefined;
  };
  onScopeDispose(cancel);
  return {
    progress,
    trouble,
    cancel,
    async attempt(action) {
      if (progress.value !== undefined) return;
      [progress.value, trouble.value] = [0, undefined];
      await action().catch((error: Error) => (trouble.value = error.message));
      cancel();
    },
    render: (order) =>
      new Promise((resolve, reject) => {
        worker = new Worker(workerUrl, { type: 'module' });
        worker.onerror = () => reject(new Error('The background worker could not run. Reload the page.'));
        worker.onmessage = ({ data }: MessageEvent<JobReply>) => {
          if ('progress' in data) progress.value = data.progress;
          else if ('failure' in data) reject(new Error(data.failure));
          else resolve(data.result);
        };
        worker.postMessage(order);
      }),
  };
}
