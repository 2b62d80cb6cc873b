// The decoders of ogv.js, which are libvorbis and libopus. Their callbacks are called at once.
declare module 'ogv/dist/*-wasm.js' {
  interface Decoder {
    readonly audioFormat: { readonly channels: number; readonly rate: number } | null;
    /** What the last packet gave, an array for each channel. */
    audioBuffer: Float32Array[] | null;
    init(done: () => void): void;
    processHeader(packet: Uint8Array, done: (isRead: number) => void): void;
    processAudio(packet: Uint8Array, done: (isRead: number) => void): void;
  }

  export default function create(settings: {
    wasmBinary: Uint8Array;
    print(text: string): void;
    printErr(text: string): void;
  }): Promise<Decoder>;
}

declare module '*.wasm?url&inline' {
  const dataUrl: string;
  export default dataUrl;
}
