import { retuned, type Tuning } from '../../patches/format/tuning.ts';
import { type FileKind } from '../files/file-kinds.ts';
import { announce } from '../state/announcement.ts';
import { history, patch } from '../state/document.ts';

export function retune(label: string, changes: Tuning): void {
  history.commit(label, { ...patch.value, tuning: retuned(patch.value.tuning, changes) });
}

export const TUNING_FILES: FileKind = {
  // A browser may have saved it as text.
  accepts: ({ name }) => /\.(scl|kbm)(\.txt)?$/i.test(name),
  async open(file) {
    const { MOST_SCALA_BYTES, readKeymap, readScale } = await import('../../patches/files/scala.ts');
    const bytes = new Uint8Array(await file.slice(0, MOST_SCALA_BYTES + 1).arrayBuffer());
    const isKeymap = /\.kbm(\.txt)?$/i.test(file.name);
    retune('Set tuning', isKeymap ? { keymap: readKeymap(bytes, file.name) } : readScale(bytes, file.name));
    announce(`The patch is now tuned by ${file.name}.`);
  },
};
