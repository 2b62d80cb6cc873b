import { type Recording } from '../../../engine/media/recording.ts';
import { type Patch } from '../../../patches/format/patch.ts';

/** A recording as it is kept for drawing and for listening. */
export interface KeptRecording {
  readonly name: string;
  readonly samples: Float32Array;
  readonly sampleRate: number;
  /** What the resynthesis was turned down by, so as not to clip. */
  readonly gain: number;
}

export interface Analysed {
  readonly patch: Patch;
  /** As a track player stores them. */
  readonly tracks: string;
  readonly recording: KeptRecording;
}

export interface Results {
  readonly read: Recording;
  readonly analyse: Analysed;
}

export type Request = { readonly source: Blob | Recording } & (
  { readonly job: 'read' } | { readonly job: 'analyse'; readonly name: string; readonly formants: number }
);

export type Reply =
  | { readonly kind: 'progress'; readonly fraction: number }
  | { readonly kind: 'done'; readonly result: Results[keyof Results] }
  /** `isForeign` marks a file that the browser may yet decode. */
  | { readonly kind: 'failed'; readonly message: string; readonly isForeign: boolean };
