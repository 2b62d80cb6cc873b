import { shallowRef } from 'vue';
import { type DemoNote } from '../../patches/format/patch.ts';
import { history, patch } from '../state/document.ts';
import { DemoTake } from './demo-take.ts';
import { type Message } from './held-notes.ts';
import { dismissDemo } from './sequence.ts';

export const take = shallowRef<DemoTake>();

const now = (): number => performance.now() / 1000;

export const noteForDemo = (message: Message): void => take.value?.receive(message, now());

export function setDemo(label: string, demo: readonly DemoNote[], gesture?: object): void {
  history.commit(label, { ...patch.value, demo }, gesture);
}

/** A take with no notes leaves the demo as it was. */
export function toggleDemoRecording(): void {
  const notes = take.value?.notesAt(now());
  take.value = notes ? undefined : new DemoTake();
  if (!notes) dismissDemo();
  else if (notes.length > 0) setDemo('Record demo', notes);
}
