// The audio thread's half of a Web Audio Module. The SDK's processor has the events, the parameters and the state.
import type * as Api from '@webaudiomodules/api';
import type * as Sdk from '@webaudiomodules/sdk';
import { Status } from '../../../engine/midi/messages.ts';
import { type Program } from '../../../engine/program/program.ts';
import { worklet } from '../../../engine/web/worklet-scope.ts';
import { valueAt } from '../../../nodes/definition/taper.ts';
import { type ExportedControl, type Setup } from '../standalone/description.ts';
import { PanelPlayer } from '../standalone/panel-player.ts';

interface Scope {
  readonly WamProcessor: typeof Sdk.WamProcessor;
  readonly WamParameterInfo: typeof Api.WamParameterInfo;
}

declare const webAudioModules: { getModuleScope(id: string): Scope };

/** The standard's taper is a power of the position, 1.5 to this. It is made to agree with ours at the middle. */
function exponentOf(control: ExportedControl): number {
  const { min, max, taper } = control;
  if (taper === 'linear' || min < 0) return 0;
  const share = (valueAt(control, 0.5) - min) / (max - min);
  return Math.log(-Math.log2(share)) / Math.log(1.5) || 0;
}

export function register(setup: Setup): void {
  const { WamProcessor, WamParameterInfo } = webAudioModules.getModuleScope(setup.processorName);

  class InstrumentProcessor extends WamProcessor {
    private readonly player: PanelPlayer;
    private isPlaying: boolean | undefined;
    /** The SDK splits a block at its events. This many of its samples have been computed. */
    private done = 0;
    private readonly parameter = (name: string): number => this._parameterState[name].value;

    constructor(options: AudioWorkletNodeOptions & { processorOptions: { programs: Program[] } }) {
      super(options);
      this.player = new PanelPlayer(setup, options.processorOptions.programs);
    }

    override _generateWamParameterInfo(): Record<string, Api.WamParameterInfo> {
      const knobs = setup.controls.map((control) => {
        const { name, label, value, min, max, unit } = control;
        const [minValue, top] = [Math.min(min, max, value), Math.max(min, max, value)];
        const travel = { minValue, maxValue: top > minValue ? top : top + 1, exponent: exponentOf(control) };
        return new WamParameterInfo(name, { label, defaultValue: value, units: unit, ...travel });
      });
      const switches = setup.switches.map(
        ({ name, label, choices, value }) =>
          new WamParameterInfo(name, { type: 'choice', label, choices: [...choices], defaultValue: value }),
      );
      return Object.fromEntries([...knobs, ...switches].map((info) => [info.id, info]));
    }

    /** The player smooths its knobs itself. */
    override _interpolateParameterValues(): void {}

    override _onMidi({ bytes: [status, first = 0, second = 0] }: { bytes: readonly number[] }): void {
      this.player.send([{ time: 0, status, first, second }]);
    }

    override _onMpe(message: { bytes: readonly number[] }): void {
      this._onMidi(message);
    }

    override _onTransport(time: Api.WamTransportData): void {
      const { currentBar, currentBarStarted, tempo, timeSigNumerator, timeSigDenominator, playing } = time;
      const intoBar = (((worklet.currentFrame + this.done) / worklet.sampleRate - currentBarStarted) * tempo) / 60;
      const beat = (4 * currentBar * timeSigNumerator) / timeSigDenominator + intoBar;
      const orders = [[Status.tempo, tempo]];
      if (playing !== this.isPlaying) orders.push([playing ? Status.start : Status.stop, 0]);
      if (playing) orders.push([Status.locate, beat]);
      this.isPlaying = playing;
      this.player.send(orders.map(([status, first]) => ({ time: 0, status, first, second: 0 })));
    }

    override _onSysex(): void {}
    override _onOsc(): void {}

    override _process(start: number, end: number, [input]: Float32Array[][], [output]: Float32Array[][]): void {
      const isWhole = end - start === output[0].length;
      const part = (channels: Float32Array[]): Float32Array[] =>
        isWhole ? channels : channels.map((channel) => channel.subarray(start, end));
      this.player.follow(this.parameter);
      this.player.render(part(output), part(input ?? []));
      this.done = end % output[0].length;
    }
  }
  worklet.registerProcessor(setup.processorName, InstrumentProcessor as never);
}
