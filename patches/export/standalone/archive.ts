import { type Program } from '../../../engine/wasm/program.ts';
import { type Packed } from './description.ts';
import { Instructions } from './instructions.ts';
import { CERTAIN, Predictor } from './predictor.ts';

/** The range of a binary arithmetic coder, the same for packing and unpacking. */
export class Interval {
  low = 0;
  private high = 2 ** 32 - 1;

  /** The last number that stands for a 1. */
  split(chance: number): number {
    return this.low + Math.floor(((this.high - this.low) * chance) / CERTAIN);
  }

  /** Calls `shift` with each leading byte that is thereby settled. */
  narrow(bit: number, split: number, shift: (byte: number) => void): number {
    if (bit) this.high = split;
    else this.low = split + 1;
    while ((this.low ^ this.high) >>> 24 === 0) {
      shift(this.low >>> 24);
      this.low = (this.low << 8) >>> 0;
      this.high = ((this.high << 8) | 0xff) >>> 0;
    }
    return bit;
  }
}

const SLICE = 4096;

/** Lets the page draw. Timers would do, but a hidden tab slows them to one a second. */
function pause(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(0);
  return new Promise((resolve) => (port1.onmessage = () => resolve(port1.close())));
}

/** Gives the files in order, so that a caller can stop at the last that it needs. */
export async function* unpack({ files, data }: Packed): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  const packed = atob(data);
  const [predictor, interval] = [new Predictor(), new Interval()];
  let [at, window] = [0, 0];
  const shift = (): void => void (window = ((window << 8) | packed.charCodeAt(at++)) >>> 0);
  const decode = (chance: number): number => {
    const split = interval.split(chance);
    return interval.narrow(Number(window <= split), split, shift);
  };
  while (at < 4) shift();
  for (const [length, isCode] of files) {
    const place = new Instructions(isCode);
    const file = new Uint8Array(length);
    for (let done = 0; done < length; done++) {
      file[done] = place.take(predictor.pass(place, decode));
      if (done % SLICE === 0) await pause();
    }
    yield file;
  }
}

export const programFromText = (text: string, bytes: Program['bytes']): Program => ({
  ...JSON.parse(text, (_, value) => (value?.$map ? new Map(value.$map) : value)),
  bytes,
});
