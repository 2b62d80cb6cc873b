import { textOf } from './bytes.ts';

/** The samples in a wavetable's frame, as a WAV file's chunks give it: Serum's `clm `, or Surge's `srge`. */
export function cycleInWav(bytes: Uint8Array): number | undefined {
  if (textOf(bytes, 0, 4) !== 'RIFF') return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  for (let at = 12; at + 16 <= bytes.length;) {
    const [name, length] = [textOf(bytes, at, 4), view.getUint32(at + 4, true)];
    const stated = name === 'clm ' ? /^<!> *(\d+)/.exec(textOf(bytes, at + 8, Math.min(length, 16)))?.[1] : undefined;
    if (stated) return Number(stated) || undefined;
    if (name === 'srge') return view.getUint32(at + 12, true) || undefined;
    at += 8 + length + (length % 2);
  }
  return undefined;
}
