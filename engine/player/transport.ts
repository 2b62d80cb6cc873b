import { Status } from '../midi/messages.ts';
import { GREAT_CYCLE, TEMPOS, USUAL_TEMPO } from '../signal/transport.ts';
import { type Knobs } from './knobs.ts';

const TICKS_A_BEAT = 24;
/** A MIDI clock's tempo is the mean over this many ticks, which evens out their jitter. */
const TICKS_AVERAGED = 96;
/** The time in which a lag behind the clock is made up, in beats. */
const CATCHING_UP = 2;
/** Delay times follow a clock's tempo only once it is this far off, or they would waver. */
const TEMPO_SLACK = 0.004;

/** The tempo and the place in the song. Times are in samples. */
export class Transport {
  private patchTempo = USUAL_TEMPO;
  private tempo = USUAL_TEMPO;
  private speed = USUAL_TEMPO;
  private playing = true;
  /** It was on this beat at that time. */
  private beat = 0;
  private since = 0;
  private moves = 0;
  private starts = 1;
  /** Of a MIDI clock: its ticks since it was last silent, their times, and the beat that the next one marks. */
  private ticks = 0;
  private readonly tickTimes = new Float64Array(TICKS_AVERAGED + 1);
  private nextTick = 0;
  private isCued = false;

  constructor(
    private readonly sampleRate: number,
    private readonly knobs: Knobs,
  ) {}

  /** A new program's nodes have counted nothing yet, so all are told the place afresh. */
  configure(patchTempo: number, now: number): void {
    if (patchTempo !== this.patchTempo) this.setTempo((this.patchTempo = patchTempo), now);
    this.locate(this.beatAt(now), now);
  }

  /** A piece's tempo must not outlive it. */
  undoSequence(now: number): void {
    this.setTempo(this.patchTempo, now);
  }

  receive(status: number, first: number, second: number, now: number): void {
    const lastTick = this.tickTimes[this.ticks % this.tickTimes.length];
    if (now - lastTick > this.sampleRate / 2) this.ticks = 0;
    if (status === Status.clock) return this.tick(now);
    if (status === Status.tempo) return this.setTempo(first, now);
    if (status === Status.locate) return this.locate(first, now);
    if (status === Status.stop) this.playing = this.isCued = false;
    if (status === Status.start) this.nextTick = 0;
    if (status === Status.songPosition) this.nextTick = (first + 128 * second) / 4;
    if (status === Status.start || status === Status.continue) {
      // A device means the song to begin at its next tick.
      this.isCued = true;
      if (this.ticks === 0) this.begin(now);
    }
    this.publish(now);
  }

  private beatAt(now: number): number {
    return this.beat + ((now - this.since) * this.speed) / (60 * this.sampleRate);
  }

  private begin(now: number): void {
    this.playing = true;
    this.isCued = false;
    this.starts++;
    this.locate(this.nextTick, now);
  }

  private tick(now: number): void {
    const { tickTimes } = this;
    const span = Math.min(this.ticks++, TICKS_AVERAGED);
    tickTimes[this.ticks % tickTimes.length] = now;
    if (this.isCued) this.begin(now);
    // A clock that is joined on the way says nothing of where the song is.
    else if (span === 0 && this.playing) this.nextTick = this.beatAt(now);
    const lag = this.playing ? this.nextTick - this.beatAt(now) : 0;
    if (this.playing) this.nextTick += 1 / TICKS_A_BEAT;
    const elapsed = now - tickTimes[(this.ticks - span) % tickTimes.length];
    if (span < 2 || elapsed <= 0) return;
    const tempo = (60 * this.sampleRate * span) / (TICKS_A_BEAT * elapsed);
    const steady = Math.abs(tempo / this.tempo - 1) > TEMPO_SLACK ? tempo : this.tempo;
    this.setTempo(steady, now, tempo * (1 + Math.max(-0.5, Math.min(0.5, lag / CATCHING_UP))));
  }

  private setTempo(tempo: number, now: number, speed = tempo): void {
    if (!(tempo > 0)) return;
    this.beat = this.beatAt(now);
    this.since = now;
    this.tempo = Math.max(TEMPOS.min, Math.min(TEMPOS.max, tempo));
    this.speed = Math.fround(Math.min(TEMPOS.max, speed));
    this.publish(now);
  }

  private locate(beat: number, now: number): void {
    this.beat = beat;
    this.since = now;
    this.moves++;
    this.knobs.set('transport beat', beat % GREAT_CYCLE, false);
    this.publish(now);
  }

  private publish(now: number): void {
    const { knobs } = this;
    knobs.set('transport tempo', this.tempo, now > 0);
    knobs.set('transport speed', this.speed, false);
    knobs.set('transport playing', Number(this.playing), false);
    knobs.set('transport moves', this.moves, false);
    knobs.set('transport starts', this.starts, false);
  }
}
