// The audio thread's half of an exported instrument.
import { type TimedMessage } from '../../../engine/midi/messages.ts';
import { worklet } from '../../../engine/web/worklet-scope.ts';
import { type Program } from '../../../engine/program/program.ts';
import { type Order, type Setup } from './description.ts';
import { PanelPlayer } from './panel-player.ts';

export function register(setup: Setup): void {
  class InstrumentProcessor extends worklet.AudioWorkletProcessor {
    static parameterDescriptors = [...setup.controls, ...setup.switches].map(({ name, value }) => ({
      name,
      defaultValue: value,
      automationRate: 'k-rate',
    }));

    private readonly player: PanelPlayer;
    private parameters: Record<string, Float32Array> = {};
    private readonly parameter = (name: string): number => this.parameters[name][0];
    private readonly waiting: TimedMessage[] = [];
    private nextFrame = 0;
    private alive = true;

    constructor(options?: { processorOptions: Program[] }) {
      super();
      this.player = new PanelPlayer(setup, options?.processorOptions ?? []);
      this.port.onmessage = ({ data }: MessageEvent<Order>) => this.obey(data);
    }

    process(inputs: Float32Array[][], outputs: Float32Array[][], parameters: Record<string, Float32Array>): boolean {
      // Chromium now and then leaves `currentFrame` a block behind.
      const frame = Math.max(worklet.currentFrame, this.nextFrame);
      this.nextFrame = frame + outputs[0][0].length;
      this.parameters = parameters;
      this.player.follow(this.parameter);
      if (this.waiting.length > 0) this.schedule(frame);
      this.player.render(outputs[0], inputs[0]);
      return this.alive;
    }

    private schedule(frame: number): void {
      const { sampleRate } = worklet;
      const delayOf = (time: number): number => Math.max(0, Math.round(time * sampleRate) - frame) / sampleRate;
      this.player.send(this.waiting.splice(0).map((message) => ({ ...message, time: delayOf(message.time) })));
    }

    private obey(order: Order): void {
      if (order === 'confirm') return this.port.postMessage(order);
      if (typeof order !== 'string') return order.forEach((message) => this.waiting.push(message));
      this.waiting.length = 0;
      this.player.panic();
      this.alive &&= order !== 'dispose';
    }
  }
  worklet.registerProcessor(setup.processorName, InstrumentProcessor);
}
