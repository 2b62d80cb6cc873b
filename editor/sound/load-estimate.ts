import { Status } from '../../engine/midi/messages.ts';
import { Player } from '../../engine/player/player.ts';
import { BLOCK } from '../../engine/program/limits.ts';
import { type Program } from '../../engine/program/program.ts';

/** Twenty ticks of the coarsest clock that Chromium has. Firefox and Safari have two, and even out over time. */
const TIMED_MS = 2;
const LOWEST_NOTE = 40;
/** Long enough for voices that are cut off to go. */
const SETTLING_BLOCKS = 4;

/**
 * A silent copy of the program, to be timed. The audio thread's only clock ticks in milliseconds, and its buffers
 * keep step with that, so a light load cannot be read there.
 */
export class LoadEstimate {
  private readonly player: Player;
  private readonly channels: Float32Array[];

  constructor(
    readonly program: Program,
    module?: WebAssembly.Module,
  ) {
    this.player = new Player(program.sampleRate);
    this.player.load(program, module);
    this.channels = Array.from(program.outputs, () => new Float32Array(BLOCK));
  }

  /** The share of real time that so many voices take. */
  measure(sounding: number): number {
    const { player, channels, program } = this;
    const voices = Math.min(sounding, program.voices);
    if (voices !== player.soundingVoices) {
      player.panic();
      const notes = Array.from({ length: voices }, (_, voice) => LOWEST_NOTE + voice);
      player.send(notes.map((first) => ({ time: 0, status: Status.noteOn, first, second: 100 })));
      for (let block = 0; block < SETTLING_BLOCKS; block++) player.render(channels);
    }
    const [started, clock] = [performance.now(), player.clock];
    do player.render(channels);
    while (performance.now() - started < TIMED_MS);
    return ((performance.now() - started) * player.sampleRate) / (1000 * (player.clock - clock));
  }
}
