declare function registerProcessor(name: string, processor: new () => AudioWorkletProcessor): void;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}

/** Hands each block of its input to the page. */
class RecorderProcessor extends AudioWorkletProcessor {
  process([[samples]]: (Float32Array | undefined)[][]): boolean {
    if (samples) this.port.postMessage(samples.slice());
    return true;
  }
}

registerProcessor('recorder', RecorderProcessor);

export {};
