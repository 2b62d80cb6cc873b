// What an AudioWorklet's global scope has, and TypeScript's DOM library does not describe.
interface WorkletScope {
  readonly sampleRate: number;
  readonly currentFrame: number;
  readonly AudioWorkletProcessor: new () => { readonly port: MessagePort };
  registerProcessor(name: string, processor: new () => object): void;
}

export const worklet = globalThis as unknown as WorkletScope;
