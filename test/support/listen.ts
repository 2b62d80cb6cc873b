import { type Page } from 'playwright-core';

export const WINDOW_FRAMES = 32768;
/** Enough to tell apart lines that are 50 Hz from each other. */
const USUAL_FRAMES = 8192;
/** For knobs to glide, programs to crossfade and the volume to rise. */
const SETTLING_SECONDS = 0.15;

/** Runs in the page: hangs an analyser on the patch's own left channel and on the speakers of every player made. */
function tapWorklets(frames: number) {
  window.AudioWorkletNode = class extends AudioWorkletNode {
    constructor(context: BaseAudioContext, name: string, options?: AudioWorkletNodeOptions) {
      super(context, name, options);
      if (this.numberOfOutputs < 2) return;
      const [speakers, patch] = [0, 1].map((output) => {
        const analyser = new AnalyserNode(context, { fftSize: frames });
        this.connect(new ChannelSplitterNode(context, { numberOfOutputs: 2 }), output).connect(analyser, 0);
        return analyser;
      });
      Object.assign(window, { tapped: { node: this, context, speakers, patch, programs: 0 } });
    }
  };
  // The compiler's worker sends programs to the worklet itself, and tells the page of each.
  window.Worker = class extends Worker {
    private readonly delivering = new Set<number>();

    constructor(...given: ConstructorParameters<typeof Worker>) {
      super(...given);
      this.addEventListener('message', ({ data }) => {
        if (this.delivering.delete(data?.id) && data.result?.made) window.tapped.programs++;
      });
    }

    override postMessage(message, transfer) {
      if (message?.task === 'follow' && message.args[4]) this.delivering.add(message.id);
      super.postMessage(message, transfer);
    }
  };
}

/** For `visit({ prepare: tapAudio })`. The page then has `tapped`: the worklet's `node` and its `context`. */
export const tapAudio = (page: Page) => page.addInitScript(tapWorklets, WINDOW_FRAMES);

/**
 * The running worklet's left channel, all of it computed after this call: the patch's own samples, or those that go to
 * the speakers after volume and limiter.
 */
export async function listen(page: Page, where: 'patch' | 'speakers' = 'patch', frames = USUAL_FRAMES) {
  const { base64, sampleRate } = await page.evaluate(
    async ([where, frames, settling]) => {
      const until = async (isDone: () => boolean) => {
        while (!isDone()) await new Promise((resolve) => setTimeout(resolve, 10));
      };
      await until(() => window.tapped?.context.state === 'running');
      const { context } = window.tapped;
      const end = context.currentTime + settling + frames / context.sampleRate;
      await until(() => context.currentTime >= end);
      const samples = new Float32Array(window.tapped[where].fftSize);
      window.tapped[where].getFloatTimeDomainData(samples);
      const bytes = new Uint8Array(samples.slice(-frames).buffer);
      return {
        base64: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')),
        sampleRate: context.sampleRate,
      };
    },
    [where, frames, SETTLING_SECONDS] as const,
  );
  return { samples: new Float32Array(Uint8Array.from(Buffer.from(base64, 'base64')).buffer), sampleRate };
}

/**
 * Runs `make` on the audio thread, and gives the function that it returns every block of the patch's own channels.
 * The other end of its port is `listener.port` in the page.
 */
export function addListener(page: Page, make: (port: MessagePort) => (channels: Float32Array[]) => void) {
  const source = `registerProcessor('listener', class extends AudioWorkletProcessor {
    take = (${make})(this.port);
    process([channels]) { if (channels.length > 0) this.take(channels); return true; }
  })`;
  return page.evaluate(async (source) => {
    const { context, node } = window.tapped;
    await context.audioWorklet.addModule(URL.createObjectURL(new Blob([source], { type: 'text/javascript' })));
    const Untapped = Object.getPrototypeOf(AudioWorkletNode);
    node.connect((window.listener = new Untapped(context, 'listener', { numberOfOutputs: 0 })), 1);
  }, source);
}

/** Presses Play, and waits until the page says that it is playing. */
export async function pressPlay(page: Page) {
  await page.getByRole('button', { name: 'Play', exact: true }).click();
  await page.getByRole('button', { name: 'Stop', exact: true }).waitFor();
  // The compiler's worker answers a little later, unless the patch has errors.
  await page
    .waitForFunction(() => !window.tapped || window.tapped.programs > 0, undefined, { timeout: 3000, polling: 10 })
    .catch(() => undefined);
}

declare global {
  interface Window {
    listener: AudioWorkletNode;
    tapped: {
      node: AudioWorkletNode;
      context: AudioContext;
      speakers: AnalyserNode;
      patch: AnalyserNode;
      programs: number;
    };
  }
}
