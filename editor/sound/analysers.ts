import { SPEAKERS } from '../../engine/player/player.ts';
import { MONITOR_CHANNELS } from '../../engine/web/worklet-messages.ts';

interface Tap {
  readonly carries: string;
  readonly analyser: AnalyserNode;
  readonly samples: Float32Array<ArrayBuffer>;
}

/** The latest samples on each channel of one of the worklet's outputs. */
export class Analysers {
  private readonly splitter: ChannelSplitterNode;
  private readonly analysers = new Map<number, Tap>();

  constructor(
    node: AudioWorkletNode,
    output: 'speakers' | 'monitor',
    private readonly frames: number,
  ) {
    const isMonitor = output === 'monitor';
    this.splitter = new ChannelSplitterNode(node.context, { numberOfOutputs: isMonitor ? MONITOR_CHANNELS : SPEAKERS });
    node.connect(this.splitter, Number(isMonitor));
  }

  /** When a channel comes to carry something else, its history is dropped. The array is reused. */
  read(channel: number, carries = ''): Float32Array {
    let tap = this.analysers.get(channel);
    if (tap?.carries !== carries) {
      this.splitter.disconnect(channel);
      const analyser = new AnalyserNode(this.splitter.context, { fftSize: this.frames });
      this.splitter.connect(analyser, channel);
      this.analysers.set(channel, (tap = { carries, analyser, samples: new Float32Array(this.frames) }));
    }
    tap.analyser.getFloatTimeDomainData(tap.samples);
    return tap.samples;
  }
}
