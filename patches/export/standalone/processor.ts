// The audio thread's half of an exported instrument.
import { Player } from '../../../engine/player/player.ts';
import { type TimedMessage } from '../../../engine/midi/messages.ts';
import { worklet } from '../../../engine/web/worklet-scope.ts';
import { type Program } from '../../../engine/program/program.ts';
import { type Order, type Setup } from './description.ts';

export function register({ processorName, controls }: Setup): void {
  class InstrumentProcessor extends worklet.AudioWorkletProcessor {
    static parameterDescriptors = controls.map(({ name, value }) => ({
      name,
      defaultValue: value,
      automationRate: 'k-rate',
    }));

    private readonly player = new Player(worklet.sampleRate);
    private readonly values = Float32Array.from(controls, ({ value }) => value);
    private readonly waiting: TimedMessage[] = [];
    private nextFrame = 0;
    private alive = true;

    constructor(options?: { processorOptions: Program }) {
      super();
      if (options) this.player.load(options.processorOptions);
      this.port.onmessage = ({ data }: MessageEvent<Order>) => this.obey(data);
    }

    process(inputs: Float32Array[][], outputs: Float32Array[][], parameters: Record<string, Float32Array>): boolean {
      // Chromium now and then leaves `currentFrame` a block behind.
      const frame = Math.max(worklet.currentFrame, this.nextFrame);
      this.nextFrame = frame + outputs[0][0].length;
      for (let index = 0; index < controls.length; index++) {
        const value = parameters[controls[index].name][0];
        if (value !== this.values[index]) this.player.setKnob(controls[index].name, (this.values[index] = value));
      }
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
  worklet.registerProcessor(processorName, InstrumentProcessor);
}
