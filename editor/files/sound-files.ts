// A sound file, into a node that is there or a new one.
import { headerOf } from '../../engine/media/stored-sound.ts';
import { plain, scopeOf } from '../../patches/edit/drafts.ts';
import { moveClear } from '../../patches/edit/free-space.ts';
import { addNode, setLabel, setOption } from '../../patches/edit/nodes.ts';
import { refuseTooMuchSound } from '../../patches/files/sounds.ts';
import { type Patch, type Point } from '../../patches/format/patch.ts';
import { announce } from '../state/announcement.ts';
import { editLevel } from '../state/edits.ts';
import { level, selectNodes } from '../state/selection.ts';
import { failure, reportFailure } from '../ui/failures.ts';
import type { SoundReply } from './sound-worker.ts';
import workerUrl from './sound-worker.ts?worker&url';
import { openFile } from './sources.ts';

const MOST_FILE_BYTES = 512 * 2 ** 20;
/** A file this short is a single cycle, and no sample. */
const LONGEST_CYCLE = 2048;

async function readInWorker(file: File): Promise<string> {
  if (file.size > MOST_FILE_BYTES) throw new Error(`It is larger than ${MOST_FILE_BYTES / 2 ** 20} MB.`);
  const worker = new Worker(workerUrl, { type: 'module' });
  return new Promise<string>((resolve, reject) => {
    worker.onerror = () => reject(new Error('The reader could not be loaded. Check the connection, and try again.'));
    worker.onmessage = ({ data }: MessageEvent<SoundReply>) =>
      'sound' in data ? resolve(data.sound) : reject(new Error(data.failure));
    worker.postMessage(file);
  }).finally(() => worker.terminate());
}

function typeFor(sound: string): string {
  const { cycle, frames } = headerOf(sound);
  return cycle > 0 || frames <= LONGEST_CYCLE ? 'wavetable' : 'sample';
}

function offerVoicePatch(file: File): void {
  const remedy = { label: 'Make a voice patch instead', run: () => openFile(file) };
  failure.value = { title: 'Added as a sample', reason: 'Wire a note’s gate to its trigger.', isNews: true, remedy };
}

/** `target` is a node's id, or the point at which to add one. */
export async function putSoundFile(file: File, target: string | Point): Promise<void> {
  const trail = String(level.value.trail);
  announce(`Reading “${file.name}”…`);
  try {
    const sound = await readInWorker(file);
    if (String(level.value.trail) !== trail) throw new Error('Another part of the patch was opened meanwhile.');
    announce(`“${file.name}” is in the patch.`);
    const id = editLevel('Add sound', (graph, draft) => {
      const node = typeof target === 'string' ? target : addNode(graph, draft, typeFor(sound), target);
      setOption(graph, scopeOf(draft), node, 'sound', sound);
      setLabel(graph, node, file.name.replace(/\.\w+$/, ''));
      if (node !== target) moveClear(graph, scopeOf(draft), [node]);
      refuseTooMuchSound(plain(draft) as Patch);
      return node;
    });
    if (id !== undefined) selectNodes([id]);
    if (id !== undefined && id !== target && typeFor(sound) === 'sample') offerVoicePatch(file);
  } catch (error) {
    reportFailure(`“${file.name}” could not be added`, error);
  }
}
