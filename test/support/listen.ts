import { type Page } from 'playwright-core';

export const WINDOW_FRAMES = 32768;

/** Runs in the page: hangs an analyser on the patch's own left channel and on the speakers of every worklet made. */
function tapWorklets(frames: number) {
  window.AudioWorkletNode = class extends AudioWorkletNode {
    constructor(context: BaseAudioContext, name: string, options?: AudioWorkletNodeOptions) {
      super(context, name, options);
      const [speakers, patch] = [0, 1].map((output) => {
        const analyser = new AnalyserNode(context, { fftSize: frames });
        this.connect(new ChannelSplitterNode(context, { numberOfOutputs: 2 }), output).connect(analyser, 0);
        return analyser;
      });
      Object.assign(window, { tapped: { node: this, context, speakers, patch } });
    }
  };
}

/** For `visit({ prepare: tapAudio })`. The page then has `tapped`: the worklet's `node` and its `context`. */
export const tapAudio = (page: Page) => page.addInitScript(tapWorklets, WINDOW_FRAMES);

/**
 * The running worklet's left channel, all of it computed after this call: the patch's own samples, or those that go to
 * the speakers after volume and limiter.
 */
export async function listen(page: Page, where: 'patch' | 'speakers' = 'patch') {
  await page.waitForFunction(() => window.tapped?.context.state === 'running');
  const settling = 0.15;
  const until = await page.evaluate(
    ([frames, settling]) => window.tapped.context.currentTime + settling + frames / window.tapped.context.sampleRate,
    [WINDOW_FRAMES, settling],
  );
  await page.waitForFunction((until) => window.tapped.context.currentTime >= until, until, { polling: 50 });
  const { samples, sampleRate } = await page.evaluate((where) => {
    const analyser = window.tapped[where];
    const samples = new Float32Array(analyser.fftSize);
    analyser.getFloatTimeDomainData(samples);
    return { samples: [...samples], sampleRate: analyser.context.sampleRate };
  }, where);
  return { samples: Float32Array.from(samples), sampleRate };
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
}

declare global {
  interface Window {
    listener: AudioWorkletNode;
    tapped: { node: AudioWorkletNode; context: AudioContext; speakers: AnalyserNode; patch: AnalyserNode };
  }
}
