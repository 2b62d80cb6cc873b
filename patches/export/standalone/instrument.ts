// The page's half of an exported instrument. Its API is described by `header.ts` and docs/embedding.md.
import { Status, type TimedMessage } from '../../../engine/midi/messages.ts';
import { openArchive } from './archive.ts';
import { type Description, type Order, type Packed, type Switch } from './description.ts';
import { scriptAdder } from './scripts.ts';

export interface Instrument extends AudioWorkletNode {
  noteOn(note: number, velocity?: number, time?: number): void;
  noteOff(note: number, time?: number): void;
  midi(message: ArrayLike<number>, time?: number): void;
  choose(name: string, choice: string | number, time?: number): void;
  setTempo(beatsAMinute: number, time?: number): void;
  /** Returns how many seconds it lasts. */
  playDemo(time?: number): number;
  allNotesOff(): void;
  dispose(): void;
}

export type CreateInstrument = (context: BaseAudioContext) => Promise<Instrument>;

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

function withMethods(node: AudioWorkletNode, demo: readonly TimedMessage[], switches: readonly Switch[]): Instrument {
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
    choose(name: string, choice: string | number, time = 0): void {
      const number = switches.find((each) => each.name === name)?.choices.indexOf(String(choice)) ?? -1;
      if (number < 0) throw new RangeError(`There is no switch ${name} with the choice ${choice}.`);
      node.parameters.get(name)?.setValueAtTime(number, time);
    },
    setTempo: (first: number, time = 0) => order([{ time, status: Status.tempo, first, second: 0 }]),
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

export function define(description: Description, packed: Packed): CreateInstrument {
  const { controls, switches } = description;
  // Several exported instruments may share a context.
  const processorName = `sideband-${Math.random()}`;
  const addScript = scriptAdder({ processorName, controls, switches });
  const opening = openArchive(packed, description);

  return async function createInstrument(context) {
    if (!(context instanceof BaseAudioContext)) throw new TypeError('createInstrument needs an AudioContext.');
    const { script, demo, programsFor } = await opening;
    const processorOptions = programsFor(context.sampleRate);
    await addScript(context, script);
    const node = new AudioWorkletNode(context, processorName, { outputChannelCount: [2], processorOptions });
    if (context instanceof OfflineAudioContext) deliverBeforeRendering(context, node);
    return withMethods(node, demo, switches);
  };
}
