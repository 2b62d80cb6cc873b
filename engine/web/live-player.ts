import { type Repeat } from '../player/timeline.ts';
import { type Program } from '../program/program.ts';
import { supportsSimd } from '../wasm/feature-detection.ts';
import { prepareModule } from '../wasm/prepare.ts';
import { type Command, MONITOR_CHANNELS, postProgram, PROCESSOR_NAME, type Report } from './worklet-messages.ts';
import { type TimedMessage } from '../midi/messages.ts';
import { closeContext, playThroughSilentMode, resumeOnGestures } from './sound-permission.ts';
import workletUrl from './worklet.ts?worker&url';

const START_TIMEOUT_MS = 4000;

export type Obstacle = 'insecure-context' | 'no-worklet' | 'no-simd' | 'no-device';

const EXPLANATIONS: Record<Obstacle, string> = {
  'insecure-context': 'Browsers run audio worklets only on secure pages. Open this one over https, or from localhost.',
  'no-worklet': 'The audio worklet could not be loaded. Reload the page, or try a current Chrome, Firefox or Safari.',
  'no-simd': 'This browser has no WebAssembly SIMD. It needs Chrome 91, Firefox 89, Safari 16.4 or later.',
  'no-device': 'The audio device did not start. Check that an output is connected and that this site may play sound.',
};

export class AudioUnavailableError extends Error {
  override name = 'AudioUnavailableError';

  constructor(
    readonly obstacle: Obstacle,
    cause?: unknown,
  ) {
    super(EXPLANATIONS[obstacle], { cause });
  }
}

/** What rules out sound here, as far as can be told without trying. */
export function findObstacle(): AudioUnavailableError | undefined {
  if (globalThis.isSecureContext === false) return new AudioUnavailableError('insecure-context');
  if (typeof AudioWorkletNode === 'undefined') return new AudioUnavailableError('no-worklet');
  return supportsSimd() ? undefined : new AudioUnavailableError('no-simd');
}

/** Without a device, `resume` may never settle. */
async function openContext(): Promise<AudioContext> {
  let context: AudioContext | undefined;
  const starting = new AbortController();
  try {
    playThroughSilentMode();
    context = new AudioContext({ latencyHint: 'interactive' });
    resumeOnGestures(context, starting);
    await Promise.race([context.resume(), new Promise((resolve) => setTimeout(resolve, START_TIMEOUT_MS))]);
    if (context.state === 'running') return context;
    throw new Error(`The audio context stayed ${context.state}.`);
  } catch (cause) {
    void context?.close();
    throw new AudioUnavailableError('no-device', cause);
  } finally {
    starting.abort();
  }
}

/** The page's end of a player that runs in an AudioWorklet. */
export class LivePlayer {
  /** Output 0 is the sound, after volume and limiter. Output 1 is the patch's own left and right, then its probes. */
  readonly node: AudioWorkletNode;
  private serial = 0;
  private readonly awaitingReport: ((report: Report) => void)[] = [];

  private constructor(readonly context: AudioContext) {
    this.node = new AudioWorkletNode(context, PROCESSOR_NAME, {
      numberOfOutputs: 2,
      outputChannelCount: [2, MONITOR_CHANNELS],
    });
    this.node.port.onmessage = ({ data }: MessageEvent<Report>) => this.awaitingReport.shift()?.(data);
    this.node.connect(context.destination);
  }

  /** Call from a click or a key press. Rejects with an `AudioUnavailableError` that says what is in the way. */
  static async start(
    loadWorklet = (worklet: Worklet, url: string): Promise<void> => worklet.addModule(url),
  ): Promise<LivePlayer> {
    const obstacle = findObstacle();
    if (obstacle) throw obstacle;
    const context = await openContext();
    try {
      await loadWorklet(context.audioWorklet, workletUrl);
      return new LivePlayer(context);
    } catch (cause) {
      void context.close();
      throw new AudioUnavailableError('no-worklet', cause);
    }
  }

  /** A fresh player on the same context, with no program yet. One exception silences a processor for good. */
  rebuild(): LivePlayer {
    this.node.disconnect();
    this.node.port.close();
    return new LivePlayer(this.context);
  }

  /** Sends a program, and returns the serial number by which reports name it. */
  load(program: Program, module = prepareModule(program)): number {
    const serial = this.reserve();
    postProgram(this.node.port, { serial, program }, module);
    return serial;
  }

  /** A port for `postProgram`, by which a worker's programs need not wait for the page. */
  openPort(): MessagePort {
    const { port1, port2 } = new MessageChannel();
    this.node.port.postMessage({ type: 'port', port: port1 } satisfies Command, [port1]);
    return port2;
  }

  /** The serial number for a program that is yet to be made. Knobs that are set from now on stay so when it comes. */
  reserve(): number {
    return ++this.serial;
  }

  setKnob(name: string, value: number): void {
    this.post({ type: 'knob', serial: this.serial, name, value });
  }

  /** One MIDI channel message, now or after a delay in seconds. */
  sendMidi(status: number, first: number, second = 0, delay = 0): void {
    this.post({ type: 'midi', messages: [{ time: delay, status, first, second }] });
  }

  /** Several at once, at their times from now. */
  send(messages: readonly TimedMessage[]): void {
    this.post({ type: 'midi', messages });
  }

  playSequence(messages: readonly TimedMessage[], repeat?: Repeat): void {
    this.post({ type: 'sequence', messages, repeat });
  }

  setVolume(volume: number): void {
    this.post({ type: 'volume', volume });
  }

  panic(): void {
    this.post({ type: 'panic' });
  }

  report(): Promise<Report> {
    this.post({ type: 'report' });
    return new Promise((resolve) => this.awaitingReport.push(resolve));
  }

  async stop(): Promise<void> {
    this.node.disconnect();
    await closeContext(this.context);
  }

  private post(command: Command): void {
    this.node.port.postMessage(command);
  }
}
