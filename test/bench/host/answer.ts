// The entry of the bundle that runs in a Node worker or in a Chromium page.
import { readPatch } from '../../../patches/files/read.ts';
import * as tasks from './tasks.ts';

export function answer(request: string) {
  const { task, args } = JSON.parse(request, (key, value) => (key === 'patch' ? readPatch(value) : value));
  return tasks[task](...args);
}
