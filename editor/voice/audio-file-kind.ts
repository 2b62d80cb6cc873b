// The little that every visit loads. The rest arrives when a recording or a patch calls for it.
import { type FileKind } from '../files/file-kinds.ts';
import { reportFailure } from '../ui/failures.ts';
import { AUDIO_NAME } from './audio/file-names.ts';

const AUDIO_START = /^(?:(?:RIF[FX]|RF64|BW64).{4}WAVE|ID3|fLaC|OggS)/s;

function reportMissingCode(error: unknown): void {
  reportFailure('The tools for recordings could not be loaded', error);
}

export const AUDIO_FILES: FileKind = {
  accepts: ({ name, type }, start) =>
    AUDIO_START.test(String.fromCharCode(...start)) || AUDIO_NAME.test(name) || /^audio\/(?!.*mid)/.test(type),
  open: (file) => import('./importing.ts').then(({ importRecording }) => importRecording(file), reportMissingCode),
};
