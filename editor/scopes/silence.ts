import { isError } from '../../patches/format/problem.ts';
import { playable } from '../sound/program.ts';
import { isPlaying } from '../sound/session.ts';
import { patch } from '../state/document.ts';
import { problems } from '../state/problems.ts';
import { watchedProbe } from './watched.ts';

/** Why the dock has nothing to draw. `isComputed` tells a silent signal from one that is still on its way. */
export function explainSilence(isComputed: boolean): string {
  if (!isComputed) return !playable.value && problems.value.some(isError) ? 'The patch has errors.' : '';
  if (patch.value.nodes.size === 0) return 'Add nodes, and their spectrum shows here.';
  if (isPlaying.value && playable.value?.program.groups.length) return 'Silent. This patch waits for a note.';
  return watchedProbe.value ? 'This signal is silent.' : 'No sound reaches the output.';
}
