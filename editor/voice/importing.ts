// From a file or the microphone's samples to an open patch, or to the second tracks of its player.
import { shallowRef } from 'vue';
import { alignTo } from '../../engine/analysis/alignment.ts';
import { decodeTracks, encodeTracks } from '../../engine/analysis/track-text.ts';
import { DEFAULT_FORMANTS, MOST_FORMANTS } from '../../engine/analysis/tracks.ts';
import { type Recording } from '../../engine/media/recording.ts';
import { scopeOf } from '../../patches/edit/drafts.ts';
import { addOtherTracks } from '../../patches/voice/player-edits.ts';
import { replacePatch } from '../files/opening.ts';
import { history } from '../state/document.ts';
import { preferenceAmong } from '../ui/preferences.ts';
import { AUDIO_NAME } from './audio/file-names.ts';
import { runJob } from './audio/jobs.ts';
import { type Analysed } from './audio/messages.ts';
import { purpose } from './audio/purpose.ts';
import { keepRecording, recordingOf } from './audio/recording-cache.ts';
import { analysis, editPlayer } from './tracks/shown-player.ts';

export const FORMANT_COUNTS = Array.from({ length: MOST_FORMANTS }, (_, index) => index + 1);
export const formantCount = preferenceAmong('formants', FORMANT_COUNTS, DEFAULT_FORMANTS);

export interface AudioInput {
  readonly name: string;
  readonly source: File | Recording;
}

/** Present while a recording is being analysed. */
export const work = shallowRef<{ readonly name: string; readonly fraction: number }>();
export const refusal = shallowRef<string>();
/** The last recording that was not refused. What the microphone heard is nowhere else. */
export const lastInput = shallowRef<AudioInput>();
let running: AbortController | undefined;

export function cancelAnalysis(): void {
  running?.abort();
  work.value = undefined;
}

async function deliver({ patch, tracks, recording }: Analysed): Promise<void> {
  if (purpose.value === 'blend') {
    const aligned = analysis.value ? encodeTracks(alignTo(analysis.value, decodeTracks(tracks))) : tracks;
    // Tracks that are the first one's again keep that one's recording.
    if (!recordingOf(aligned)) keepRecording(aligned, recording);
    editPlayer('Add second recording', (graph, id, draft) =>
      addOtherTracks(graph, scopeOf(draft), id, aligned, recording.gain),
    );
  } else {
    keepRecording(tracks, recording);
    if (!(await replacePatch(patch))) return;
    // Unlike an opened file, this patch exists nowhere else. A copy counts as changed, and so is stored at once.
    history.reset({ ...patch });
  }
  purpose.value = undefined;
}

export async function analyseInput(input: AudioInput): Promise<void> {
  cancelAnalysis();
  const { signal } = (running = new AbortController());
  const { name, source } = input;
  const earlier = lastInput.value;
  // Second tracks with fewer formants would take outlets from the player.
  const formants = (purpose.value === 'blend' && analysis.value?.formants.length) || formantCount.value;
  const onProgress = (fraction: number): void => void (work.value = { name, fraction });
  purpose.value ??= 'patch';
  refusal.value = undefined;
  lastInput.value = input;
  onProgress(0);
  try {
    const title = name.replace(AUDIO_NAME, '') || name;
    const analysed = await runJob({ job: 'analyse', source, name: title, formants }, { signal, onProgress });
    work.value = undefined;
    await deliver(analysed);
  } catch (error) {
    if (signal.aborted) return;
    work.value = undefined;
    lastInput.value = earlier;
    refusal.value = `“${name}” could not be analysed. ${(error as Error).message}`;
  }
}

export const importRecording = (file: File): Promise<void> => analyseInput({ name: file.name, source: file });
