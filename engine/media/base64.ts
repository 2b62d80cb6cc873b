const PIECE = 4096;

/** One character for each byte. */
export function toBinaryText(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += PIECE) text += String.fromCharCode(...bytes.subarray(at, at + PIECE));
  return text;
}

export const toBase64 = (bytes: Uint8Array): string => btoa(toBinaryText(bytes));

export function fromDataUrl(url: string): Uint8Array<ArrayBuffer> {
  const text = atob(url.slice(url.indexOf(',') + 1));
  return new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
}
