// The little that every visit loads. The rest arrives when a recording or a patch calls for it.
import { shallowRef } from 'vue';
import { registerFileKind } from '../files/kinds.ts';
import { reportFailure } from '../shell/failures.ts';

export const AUDIO_NAME = /\.(wave?|rf64|bwf|mp3|flac|og[ga]|opus|m4a|aac|aif[fc]?|webm|caf)$/i;
const AUDIO_START = /^(?:(?:RIF[FX]|RF64|BW64).{4}WAVE|ID3|fLaC|OggS)/s;

/** Present while the dialog is open: the recording is for a new patch, or to blend with the open one's. */
export const purpose = shallowRef<'patch' | 'blend'>();

function reportMissingCode(error: unknown): void {
  reportFailure('The tools for recordings could not be loaded', error);
}

registerFileKind({
  accepts: ({ name, type }, start) =>
    AUDIO_START.test(String.fromCharCode(...start)) || AUDIO_NAME.test(name) || /^audio\/(?!.*mid)/.test(type),
  open: (file) => import('./importing.ts').then(({ importRecording }) => importRecording(file), reportMissingCode),
});
