// The page's half of an exported instrument. Its API is described by `header.ts` and docs/embedding.md.
import { Status, type TimedMessage } from '../../../engine/midi/messages.ts';
import { programFromText, unpack } from './archive.ts';
import { type Description, type Order, type Packed, type Setup } from './description.ts';

export interface Instrument extends AudioWorkletNode {
  noteOn(note: number, velocity?: number, time?: number): void;
  noteOff(note: number, time?: number): void;
  midi(message: ArrayLike<number>, time?: number): void;
  /** Returns how many seconds it lasts. */
  playDemo(time?: number): number;
  allNotesOff(): void;
  dispose(): void;
}

export type CreateInstrument = (context: BaseAudioContext) => Promise<Instrument>;

const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

async function addScript(context: BaseAudioContext, script: string): Promise<void> {
  if (!context.audioWorklet) throw new Error('Audio worklets need a page on https, on localhost or in a file.');
  const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  // A page opened from a file may not load its own blobs.
  await context.audioWorklet
    .addModule(url)
    .catch(() => context.audioWorklet.addModule(`data:text/javascript,${encodeURIComponent(script)}`))
    .finally(() => URL.revokeObjectURL(url));
}

/** An offline context renders faster than messages travel, so it is made to wait for those already sent. */
function deliverBeforeRendering(context: OfflineAudioContext, node: AudioWorkletNode): void {
  const waiting: (() => void)[] = [];
  let hasFailed = false;
  node.port.onmessage = () => waiting.shift()?.();
  node.addEventListener('processorerror', () => {
    hasFailed = true;
    for (const resolve of waiting.splice(0)) resolve();
  });
  for (const method of ['startRendering', 'resume'] as const) {
    const proceed: (() => Promise<unknown>) | undefined = context[method]?.bind(context);
    const delayed = async (): Promise<unknown> => {
      node.port.postMessage('confirm' satisfies Order);
      if (!hasFailed) await new Promise<void>((resolve) => waiting.push(resolve));
      return proceed();
    };
    if (context[method]) Object.assign(context, { [method]: delayed });
  }
}

function withMethods(node: AudioWorkletNode, demo: readonly TimedMessage[]): Instrument {
  const order = (given: Order): void => node.port.postMessage(given);
  const midi = (message: ArrayLike<number>, time = 0): void => {
    const [status, first = 0, second = 0] = Array.from(message);
    if (![status, first, second].every(Number.isInteger) || first >> 7 || second >> 7 || !Number.isFinite(time)) {
      throw new RangeError('Notes and MIDI data must be whole numbers from 0 to 127, and times must be in seconds.');
    }
    order([{ time, status, first, second }]);
  };
  return Object.assign(node, {
    midi,
    noteOn(note: number, velocity = 1, time?: number): void {
      const steps = Math.round(velocity > 1 ? Math.min(velocity, 127) : 127 * velocity);
      midi([Status.noteOn, note, velocity > 0 ? Math.max(1, steps) : steps], time);
    },
    noteOff: (note: number, time?: number) => midi([Status.noteOff, note], time),
    playDemo(time = node.context.currentTime): number {
      order(demo.map((message) => ({ ...message, time: time + message.time })));
      return demo.at(-1)?.time ?? 0;
    },
    allNotesOff: () => order('panic'),
    dispose(): void {
      order('dispose');
      node.disconnect();
    },
  });
}

export function define({ controls, sampleRates }: Description, packed: Packed): CreateInstrument {
  // Several exported instruments may share a context.
  const setup: Setup = { processorName: `sideband-${Math.random()}`, controls };
  const registered = new WeakMap<BaseAudioContext, Promise<void>>();
  const unpacking = unpack(packed);

  return async function createInstrument(context) {
    if (!(context instanceof BaseAudioContext)) throw new TypeError('createInstrument needs an AudioContext.');
    const rate = sampleRates.indexOf(context.sampleRate);
    if (rate < 0) {
      throw new RangeError(
        `This instrument was exported for ${sampleRates.join(', ')} Hz. Use new AudioContext({ sampleRate: ${sampleRates[0]} }), or export it with --rate ${context.sampleRate}.`,
      );
    }
    const [script, demo, ...programs] = await unpacking;
    if (!registered.has(context)) {
      registered.set(context, addScript(context, `${textOf(script)}\nbundled.register(${JSON.stringify(setup)});`));
    }
    await registered.get(context);
    const node = new AudioWorkletNode(context, setup.processorName, {
      outputChannelCount: [2],
      processorOptions: programFromText(textOf(programs[rate]), programs[sampleRates.length + rate]),
    });
    if (context instanceof OfflineAudioContext) deliverBeforeRendering(context, node);
    return withMethods(node, JSON.parse(textOf(demo)));
  };
}
