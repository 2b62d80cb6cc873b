// Sound files dropped on the canvas or on a node.
import { toPatchPoint } from '../state/camera.ts';
import { cornerFor } from '../state/edits.ts';
import { level } from '../state/selection.ts';
import { reportFailure } from '../ui/failures.ts';
import { clientPoint } from './interaction.ts';

const SOUND_NAME = /\.(wave?|aif[fc]?|flac|mp3|og[ga]|opus)$/i;

export async function dropSounds(event: DragEvent): Promise<void> {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length === 0 || !files.every(({ name }) => SOUND_NAME.test(name))) return;
  event.preventDefault();
  const id = (event.target as Element).closest<HTMLElement>('[data-node]')?.dataset.node ?? '';
  const takesIt = ['sample', 'wavetable'].includes(level.value.graph.nodes.get(id)?.type ?? '');
  const at = cornerFor(toPatchPoint(clientPoint(event)));
  try {
    const { putSoundFile } = await import('../files/sound-files.ts');
    for (const file of files) await putSoundFile(file, takesIt && file === files[0] ? id : at);
  } catch (error) {
    reportFailure('The tools for sounds could not be loaded', error);
  }
}
