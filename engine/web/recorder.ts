import { type LivePlayer } from './live-player.ts';
import { type RecordedPiece, RECORDER_NAME } from './worklet-messages.ts';
import { type Stereo } from '../player/offline.ts';
import { SPEAKERS } from '../player/player.ts';

/** An audio thread that has hung or closed never sends its last piece. */
const PATIENCE_MS = 3000;
const MONITOR_OUTPUT = 1;

/** Takes down a live player's own left and right, before volume and limiter. */
export class Recorder {
  private readonly node: AudioWorkletNode;
  private source: AudioWorkletNode | undefined;
  private onFinished: (() => void) | undefined;

  constructor(live: LivePlayer, take: (piece: Stereo) => void) {
    this.node = new AudioWorkletNode(live.context, RECORDER_NAME, {
      numberOfOutputs: 0,
      channelCount: SPEAKERS,
      channelCountMode: 'explicit',
      channelInterpretation: 'discrete',
    });
    this.node.port.onmessage = ({ data: { left, right, lastFrames } }: MessageEvent<RecordedPiece>) => {
      take({ left: left.subarray(0, lastFrames), right: right.subarray(0, lastFrames) });
      if (lastFrames !== undefined) this.onFinished?.();
    };
    this.follow(live);
  }

  /** Goes on with a rebuilt player. */
  follow(live: LivePlayer): void {
    this.source = live.node;
    live.node.connect(this.node, MONITOR_OUTPUT);
  }

  /** Resolves once the last piece has been taken. */
  async finish(): Promise<void> {
    this.node.port.postMessage('finish');
    await new Promise<void>((resolve) => setTimeout((this.onFinished = resolve), PATIENCE_MS));
    this.node.port.close();
    try {
      this.source?.disconnect(this.node);
    } catch {
      // The player has stopped, and let go of everything.
    }
  }
}
