import { type RecordedPiece } from './worklet-messages.ts';
import { worklet } from './worklet-scope.ts';

const PIECE_FRAMES = 16384;

/** Passes on every sample that reaches it. Pieces queue on the port, so a busy page delays them but loses none. */
export class RecorderProcessor extends worklet.AudioWorkletProcessor {
  private readonly piece = { left: new Float32Array(PIECE_FRAMES), right: new Float32Array(PIECE_FRAMES) };
  private filled = 0;
  private finished = false;

  constructor() {
    super();
    this.port.onmessage = () => {
      this.finished = true;
      this.port.postMessage({ ...this.piece, lastFrames: this.filled } satisfies RecordedPiece);
    };
  }

  process(inputs: Float32Array[][]): boolean {
    const channels = inputs[0];
    if (this.finished || channels.length < 2) return !this.finished;
    for (let index = 0; index < channels[0].length; index++) {
      this.piece.left[this.filled] = channels[0][index];
      this.piece.right[this.filled] = channels[1][index];
      this.filled = (this.filled + 1) % PIECE_FRAMES;
      if (this.filled === 0) this.port.postMessage(this.piece);
    }
    return true;
  }
}
