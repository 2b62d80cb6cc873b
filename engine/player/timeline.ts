import { type TimedMessage } from '../midi/messages.ts';
import { type MidiReceiver } from './midi-receiver.ts';

interface Entry {
  readonly sample: number;
  readonly message: TimedMessage;
}

/** Messages waiting for their sample. */
export class Timeline {
  private entries: Entry[] = [];
  private position = 0;

  constructor(private readonly sampleRate: number) {}

  get finished(): boolean {
    return this.position >= this.entries.length;
  }

  /** Times count from the sample `origin`. Messages for one sample keep their order. */
  add(messages: readonly TimedMessage[], origin: number): void {
    const added = messages.map((message) => ({ sample: origin + Math.round(message.time * this.sampleRate), message }));
    this.entries = this.entries
      .slice(this.position)
      .concat(added)
      .sort((a, b) => a.sample - b.sample);
    this.position = 0;
  }

  clear(): void {
    this.entries = [];
    this.position = 0;
  }

  /** Delivers what is due, and returns how many samples may pass, up to `limit`, before anything else is. */
  deliver(now: number, receiver: MidiReceiver, limit: number): number {
    for (; !this.finished; this.position++) {
      const { sample, message } = this.entries[this.position];
      if (sample > now) return Math.min(limit, sample - now);
      receiver.receive(message.status, message.first & 0x7f, message.second & 0x7f);
    }
    return limit;
  }
}
