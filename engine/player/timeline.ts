import { Status, type TimedMessage } from '../midi/messages.ts';
import { type MidiReceiver } from './midi-receiver.ts';
import { type Transport } from './transport.ts';

/** Messages that play over and over: from `start` seconds on, and again after each `seconds`. */
export interface Repeat {
  readonly messages: readonly TimedMessage[];
  readonly start: number;
  readonly seconds: number;
}

interface Entry {
  readonly sample: number;
  readonly message: TimedMessage;
}

/** Messages waiting for their sample. */
export class Timeline {
  private entries: Entry[] = [];
  private position = 0;

  /** What takes the place of the entries each time that they run out, and the samples from one time to the next. */
  private loop: { readonly entries: Entry[]; readonly period: number; start: number } | undefined;
  /** The sample that entries count from. */
  private origin = 0;

  constructor(
    private readonly sampleRate: number,
    private readonly isByHand: boolean,
    private readonly transport: Transport,
  ) {}

  get finished(): boolean {
    return this.position >= this.entries.length && !this.loop;
  }

  /** Times count from the sample `origin`. Messages for one sample keep their order. */
  add(messages: readonly TimedMessage[], origin: number): void {
    this.entries = this.entries
      .slice(this.position)
      .concat(this.entriesOf(messages, origin))
      .sort((a, b) => a.sample - b.sample);
    this.position = 0;
  }

  /** Call after the last `add`. */
  repeat({ messages, start, seconds }: Repeat, origin: number): void {
    const entries = this.entriesOf(messages, 0).sort((a, b) => a.sample - b.sample);
    const period = Math.max(1, seconds * this.sampleRate);
    if (entries.length > 0) this.loop = { entries, period, start: origin + start * this.sampleRate };
  }

  clear(): void {
    this.entries = [];
    this.position = this.origin = 0;
    this.loop = undefined;
  }

  /** Delivers what is due, and returns how many samples may pass, up to `limit`, before anything else is. */
  deliver(now: number, receiver: MidiReceiver, limit: number): number {
    for (; !this.finished; this.position++) {
      if (this.loop && this.position >= this.entries.length) {
        this.entries = this.loop.entries;
        this.origin = Math.round(this.loop.start);
        this.loop.start += this.loop.period;
        this.position = 0;
      }
      const { sample, message } = this.entries[this.position];
      if (this.origin + sample > now) return Math.min(limit, this.origin + sample - now);
      if (message.status >= Status.system) this.transport.receive(message.status, message.first, message.second, now);
      else receiver.receive(message.status, message.first & 0x7f, message.second & 0x7f, this.isByHand);
    }
    return limit;
  }

  private entriesOf(messages: readonly TimedMessage[], origin: number): Entry[] {
    return messages.map((message) => ({ sample: origin + Math.round(message.time * this.sampleRate), message }));
  }
}
