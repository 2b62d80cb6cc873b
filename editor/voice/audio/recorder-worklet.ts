import { worklet } from '../../../engine/web/worklet-scope.ts';

/** Hands each block of its input to the page. */
class MicrophoneProcessor extends worklet.AudioWorkletProcessor {
  process([[samples]]: (Float32Array | undefined)[][]): boolean {
    if (samples) this.port.postMessage(samples.slice());
    return true;
  }
}

worklet.registerProcessor('microphone', MicrophoneProcessor);
