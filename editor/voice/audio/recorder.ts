import { shallowRef } from 'vue';
import { type Recording } from '../../../engine/media/recording.ts';
import { closeContext, resumeOnGestures } from '../../../engine/web/sound-permission.ts';
import { openMicrophone, releaseMicrophone } from './microphone.ts';
import workletUrl from './recorder-worklet.ts?worker&url';

export const LONGEST_TAKE_SECONDS = 5 * 60;

/** Collects the microphone's samples, uncompressed. */
export class MicrophoneRecorder {
  /** In whole tenths, so that the page is not redrawn for every block. */
  readonly seconds = shallowRef(0);
  /** Set at the time limit, or when the microphone is unplugged. */
  readonly hasEnded = shallowRef(false);
  readonly source: AudioNode;
  private readonly blocks: Float32Array[] = [];
  private length = 0;

  private constructor(
    private readonly stream: MediaStream,
    private readonly context: AudioContext,
  ) {
    const mono = { channelCount: 1, channelCountMode: 'explicit' } as const;
    const collector = new AudioWorkletNode(context, 'microphone', { numberOfOutputs: 0, ...mono });
    collector.port.onmessage = ({ data }: MessageEvent<Float32Array>) => this.keep(data);
    this.source = context.createMediaStreamSource(stream);
    this.source.connect(collector);
    stream.getTracks()[0].onended = () => (this.hasEnded.value = true);
  }

  static async start(): Promise<MicrophoneRecorder> {
    const stream = await openMicrophone();
    let context: AudioContext | undefined;
    try {
      context = new AudioContext();
      resumeOnGestures(context);
      await context.audioWorklet.addModule(workletUrl);
      return new MicrophoneRecorder(stream, context);
    } catch (cause) {
      releaseMicrophone(stream);
      void context?.close();
      throw new Error('The recorder could not be loaded. Reload the page, and try again.', { cause });
    }
  }

  /** Releases the microphone, and gives what it heard. */
  finish(): Recording {
    releaseMicrophone(this.stream);
    void closeContext(this.context);
    const samples = new Float32Array(this.length);
    let start = 0;
    for (const block of this.blocks) {
      samples.set(block, start);
      start += block.length;
    }
    return { sampleRate: this.context.sampleRate, channels: [samples] };
  }

  private keep(block: Float32Array): void {
    this.blocks.push(block);
    this.length += block.length;
    this.seconds.value = Math.floor((10 * this.length) / this.context.sampleRate) / 10;
    if (this.seconds.value >= LONGEST_TAKE_SECONDS) this.hasEnded.value = true;
  }
}
