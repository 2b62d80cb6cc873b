import { Limiter } from '../player/limiter.ts';
import { type Command, PROCESSOR_NAME, RECORDER_NAME, type Report } from './worklet-messages.ts';
import { Player } from '../player/player.ts';
import { RecorderProcessor } from './recorder-processor.ts';
import { worklet } from './worklet-scope.ts';

const { AudioWorkletProcessor, sampleRate } = worklet;

class SidebandProcessor extends AudioWorkletProcessor {
  private readonly player = new Player(sampleRate);
  private readonly limiter = new Limiter(sampleRate);
  private offered: Extract<Command, { type: 'module' }> | undefined;
  private readonly turned = new Map<string, Extract<Command, { type: 'knob' }>>();
  private workerPort: MessagePort | undefined;
  private serial = 0;
  private error: string | undefined;
  private busyMilliseconds = 0;
  private frames = 0;

  constructor() {
    super();
    this.listenTo(this.port);
  }

  process(inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    // A worklet's only clock ticks in milliseconds, which evens out unless the buffers keep step with it.
    const started = Date.now();
    this.player.render(outputs[1], inputs[0]);
    this.limiter.process(outputs[1], outputs[0]);
    this.busyMilliseconds += Date.now() - started;
    this.frames += outputs[0][0].length;
    return true;
  }

  private listenTo(port: MessagePort): void {
    port.onmessage = ({ data }: MessageEvent<Command>) => {
      try {
        this.obey(data);
      } catch (error) {
        this.error = error instanceof Error ? error.message : String(error);
      }
    };
  }

  private obey(command: Command): void {
    switch (command.type) {
      case 'module':
        this.offered = command;
        return;
      case 'program':
        return this.load(command);
      case 'port':
        // Browsers may collect a port that nothing holds.
        return this.listenTo((this.workerPort = command.port));
      case 'knob':
        this.turned.set(command.name, command);
        return this.player.setKnob(command.name, command.value);
      case 'midi':
        return this.player.send(command.messages);
      case 'sequence':
        return this.player.playSequence(command.messages, command.repeat);
      case 'volume':
        return this.limiter.setVolume(command.volume);
      case 'panic':
        return this.player.panic();
      case 'report':
        return this.port.postMessage(this.report());
    }
  }

  private load({ serial, program, knobs = new Map() }: Extract<Command, { type: 'program' }>): void {
    if (serial < this.serial) return;
    this.player.load(program, this.offered?.serial === serial ? this.offered.module : undefined);
    this.serial = serial;
    for (const [name, value] of knobs) this.player.setKnob(name, value);
    for (const [name, turn] of this.turned) {
      if (turn.serial >= serial) this.player.setKnob(name, turn.value);
      else this.turned.delete(name);
    }
  }

  private report(): Report {
    const { player, serial, error } = this;
    const load = this.frames > 0 ? (this.busyMilliseconds * sampleRate) / (1000 * this.frames) : 0;
    this.busyMilliseconds = this.frames = 0;
    this.error = undefined;
    const { soundingVoices: voices, sequencePlaying } = player;
    return { serial, load, voices, sequencePlaying, fault: player.takeFault(), error };
  }
}

worklet.registerProcessor(PROCESSOR_NAME, SidebandProcessor);
worklet.registerProcessor(RECORDER_NAME, RecorderProcessor);
