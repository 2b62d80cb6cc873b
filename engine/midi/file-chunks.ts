// The bytes of a Standard MIDI File. The `midi-file` package refuses unknown chunks, and a damaged length hangs it.

/** A file that cannot be played. The message is for users. */
export class MidiFileError extends Error {
  override name = 'MidiFileError';
}

export type TrackEvent =
  | {
      readonly kind: 'message';
      readonly tick: number;
      readonly status: number;
      readonly first: number;
      readonly second: number;
    }
  | { readonly kind: 'tempo'; readonly tick: number; readonly beatSeconds: number }
  | { readonly kind: 'lyric' | 'text'; readonly tick: number; readonly bytes: Uint8Array }
  | { readonly kind: 'end'; readonly tick: number };

export interface MidiChunks {
  readonly format: number;
  readonly division: number;
  readonly tracks: readonly TrackEvent[][];
}

const META = 0xff;
const Meta = { text: 0x01, lyric: 0x05, endOfTrack: 0x2f, tempo: 0x51 } as const;
/** The data bytes of system messages that have no place in a file, but turn up in recordings of a cable. */
const STRAY_LENGTHS: Partial<Record<number, number>> = { 0xf1: 1, 0xf2: 2, 0xf3: 1 };
/** A RIFF MIDI file holds a standard one from here on. */
const RIFF_PAYLOAD = 20;

class Cursor {
  private position = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly part: string,
  ) {}

  get left(): number {
    return this.bytes.length - this.position;
  }

  peek(): number {
    return this.bytes[this.position];
  }

  take(count: number): Uint8Array {
    if (count > this.left)
      throw new MidiFileError(`The MIDI file is cut short or damaged: ${this.part} ends too soon.`);
    return this.bytes.subarray(this.position, (this.position += count));
  }

  number(size: number): number {
    return this.take(size).reduce((value, byte) => value * 256 + byte, 0);
  }

  variableNumber(): number {
    for (let value = 0, size = 0; size < 4; size++) {
      const byte = this.number(1);
      value = value * 128 + (byte & 0x7f);
      if (byte < 0x80) return value;
    }
    throw new MidiFileError(`The MIDI file is damaged: a number in ${this.part} never ends.`);
  }
}

function readTrack(bytes: Uint8Array, number: number): TrackEvent[] {
  const cursor = new Cursor(bytes, `track ${number}`);
  const events: TrackEvent[] = [];
  let [tick, running] = [0, 0];
  while (cursor.left > 0) {
    tick += cursor.variableNumber();
    // Some writers keep running status across meta events, which does no harm.
    const status = cursor.peek() < 0x80 ? running : cursor.number(1);
    if (status === META) {
      const type = cursor.number(1);
      const data = new Cursor(cursor.take(cursor.variableNumber()), 'a tempo');
      if (type === Meta.endOfTrack) break;
      if (type === Meta.lyric || type === Meta.text)
        events.push({ kind: type === Meta.lyric ? 'lyric' : 'text', tick, bytes: data.take(data.left) });
      if (type === Meta.tempo) events.push({ kind: 'tempo', tick, beatSeconds: data.number(3) / 1e6 });
    } else if (status >= 0xf0) {
      cursor.take(status === 0xf0 || status === 0xf7 ? cursor.variableNumber() : (STRAY_LENGTHS[status] ?? 0));
    } else if (status >= 0x80) {
      running = status;
      const [first, second = 0] = cursor.take(status >= 0xc0 && status < 0xe0 ? 1 : 2);
      events.push({ kind: 'message', tick, status, first, second });
    } else {
      throw new MidiFileError(`The MIDI file is damaged: track ${number} starts with data and no command.`);
    }
  }
  events.push({ kind: 'end', tick });
  return events;
}

const tagOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 4));

export function readChunks(file: Uint8Array): MidiChunks {
  const bytes = tagOf(file) === 'RIFF' && tagOf(file.subarray(8)) === 'RMID' ? file.subarray(RIFF_PAYLOAD) : file;
  if (tagOf(bytes) !== 'MThd')
    throw new MidiFileError('This is not a Standard MIDI File: it does not start with "MThd".');
  const cursor = new Cursor(bytes.subarray(4), 'the file');
  const header = new Cursor(cursor.take(cursor.number(4)), 'the header');
  const [format, trackCount, division] = [header.number(2), header.number(2), header.number(2)];
  const tracks: TrackEvent[][] = [];
  while (tracks.length < trackCount) {
    const tag = tagOf(cursor.take(4));
    const body = cursor.take(cursor.number(4));
    if (tag === 'MTrk') tracks.push(readTrack(body, tracks.length + 1));
  }
  return { format, division, tracks };
}
