import { Player } from '../../engine/player/player.ts';
import { compilePatch } from '../../patches/build/build.ts';
import { type Patch } from '../../patches/format/patch.ts';

/** A player to be driven step by step, which keeps all of the left channel that it has played. */
export class Take {
  readonly player: Player;
  private played = new Float32Array();

  constructor(
    patch: Patch,
    readonly sampleRate = 48000,
  ) {
    this.player = new Player(sampleRate);
    this.load(patch);
  }

  get samples() {
    return this.played;
  }

  load(patch: Patch, settings = {}) {
    this.player.load(compilePatch(patch, { sampleRate: this.sampleRate, ...settings }).program);
    return this;
  }

  /** Each message is a status byte and its data. */
  midi(...messages: number[][]) {
    this.player.send(messages.map(([status, first, second = 0]) => ({ time: 0, status, first, second })));
    return this;
  }

  /** Plays on, and returns the new samples. */
  play(seconds: number) {
    const start = this.played.length;
    const longer = new Float32Array(start + Math.round(seconds * this.sampleRate));
    longer.set(this.played);
    this.played = longer;
    this.player.render([longer.subarray(start)]);
    return longer.subarray(start);
  }
}
