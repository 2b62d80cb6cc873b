import { type Program } from '../program/program.ts';
import { BLOCK, MOST_VOICES, SPARE_VOICES } from '../program/limits.ts';
import {
  SILENCE,
  SILENCE_SECONDS,
  STRIKE_SECONDS,
  VOICE_FADE_SECONDS,
  VOICE_SMOOTHING_SECONDS,
} from '../program/timing.ts';
import { type Instance } from '../wasm/instance.ts';
import { NEVER, type Phase, Voice } from './voice.ts';

/** The order in which voices are stolen. */
const WORTH: Record<Phase, number> = { idle: 0, fading: 1, released: 2, sustained: 3, held: 4 };

type Setup = Pick<Program, 'voices' | 'mode' | 'gated' | 'voiceMemory'>;

/** Decides which lane plays each note, and when a lane falls idle. */
export class Voices {
  /** One more than the highest lane that has played. Loops need to go no further. */
  used = 1;
  readonly all = Array.from({ length: MOST_VOICES + SPARE_VOICES }, (_, index) => new Voice(index));
  /** Samples over which a change to a sounding note is spread. */
  readonly smoothing: number;
  /** Some voice may be changing. */
  moving = false;
  setup: Setup = { voices: 1, mode: 'poly', gated: false, voiceMemory: 0 };
  /** How many samples may pass before something jumps. */
  smoothSamples = NEVER;
  /** While voices lag behind: whose tracks they owe, and up to which sample of the block. */
  private tracing: Instance | undefined;
  private now = 0;
  private notesPlayed = 0;
  private readonly fadeSamples: number;

  constructor(private readonly sampleRate: number) {
    this.smoothing = Math.round(VOICE_SMOOTHING_SECONDS * sampleRate);
    this.fadeSamples = Math.round(VOICE_FADE_SECONDS * sampleRate);
  }

  get sounding(): number {
    return this.countFrom('fading');
  }

  configure(setup: Setup): void {
    const modeChanged = setup.mode !== this.setup.mode;
    this.setup = setup;
    for (const voice of this.all) {
      const hasNoLane = voice.index >= setup.voices + SPARE_VOICES;
      if (modeChanged || hasNoLane || (voice.phase === 'released' && !setup.gated)) this.fadeOut(voice);
    }
  }

  /** Finds a lane for a new note. A stolen voice fades in its own lane, so the note starts on time and clean. */
  start(): Voice {
    if (this.countFrom('released') >= this.setup.voices) this.fadeOut(this.leastWorthFrom('released'));
    return this.restart(this.leastWorthFrom('idle'));
  }

  /** Starts a note in this lane: from silence if it is idle, and otherwise from where its sound is. */
  restart(voice: Voice): Voice {
    for (; this.used <= voice.index; this.used++) this.all[this.used].traced = this.now;
    voice.fresh ||= voice.phase === 'idle';
    voice.phase = 'held';
    voice.due.trigger = true;
    voice.serial = ++this.notesPlayed;
    voice.quietSamples = voice.strikeSamples = 0;
    for (let index = 0; index < this.used; index++) {
      const other = this.all[index];
      if (other !== voice && other.controls.newest.value + other.controls.newest.target > 0)
        this.touch(other).controls.newest.moveTo(0);
    }
    this.touch(voice).controls.newest.moveTo(1);
    return voice;
  }

  release(voice: Voice): void {
    if (voice.due.trigger) this.strike(voice);
    else if (this.setup.gated) this.touch(voice).phase = 'released';
    else this.fadeOut(voice);
  }

  fadeOut(voice: Voice): void {
    if (voice.phase === 'idle') return;
    this.touch(voice).phase = 'fading';
    voice.strikeSamples = 0;
    voice.controls.presence.moveTo(0, this.fadeSamples);
    voice.controls.newest.moveTo(0, this.fadeSamples);
  }

  /** Call before anything jumps in a voice. */
  touch(voice: Voice): Voice {
    this.catchUp(voice);
    this.moving = voice.jumps = true;
    this.smoothSamples = 0;
    return voice;
  }

  /** Moves on by one sample. */
  advance(instances: readonly Instance[]): void {
    let moving = false;
    let smoothSamples = NEVER;
    for (let index = 0; index < this.used; index++) {
      const voice = this.all[index];
      if (!voice.jumps && !voice.moving) continue;
      if (voice.strikeSamples > 0 && --voice.strikeSamples === 0) this.release(voice);
      voice.advance();
      for (let each = 0; each < instances.length; each++) {
        if (voice.fresh) instances[each].clearVoice(index);
        instances[each].setVoice(index, voice.ramps, voice.phase !== 'idle');
      }
      voice.fresh = false;
      moving ||= voice.jumps || voice.moving;
      smoothSamples = Math.min(smoothSamples, voice.smoothSamples);
    }
    this.moving = moving;
    this.smoothSamples = smoothSamples;
  }

  /** Moves on over some samples of the block, in which nothing jumps. Each voice is traced as late as it can be. */
  pass(instance: Instance, start: number, end: number): void {
    for (let index = 0; !this.tracing && index < this.used; index++) this.all[index].traced = start;
    this.tracing = instance;
    this.now = end;
    this.smoothSamples -= end - start;
  }

  /** Call before a voice's ramps are changed. */
  catchUp(voice: Voice): void {
    if (this.tracing && voice.traced < this.now) voice.trace(this.tracing, this.now);
  }

  /** Call before the samples that have passed are computed. */
  finishTracing(): void {
    if (!this.tracing) return;
    let moving = false;
    for (let index = 0; index < this.used; index++) {
      const voice = this.all[index];
      this.catchUp(voice);
      moving ||= voice.jumps || voice.moving;
    }
    this.moving = moving;
    this.tracing = undefined;
  }

  writeAll(instance: Instance): void {
    for (const voice of this.all) instance.setVoice(voice.index, voice.ramps, voice.phase !== 'idle');
  }

  /** Call once a block. */
  retireSilent(instance: Instance): void {
    const patience = SILENCE_SECONDS * this.sampleRate + this.setup.voiceMemory;
    for (let index = 0; index < this.used; index++) {
      const voice = this.all[index];
      if (voice.phase !== 'released') continue;
      voice.quietSamples = instance.wasLouder(index, SILENCE) ? 0 : voice.quietSamples + BLOCK;
      if (voice.quietSamples < patience) continue;
      this.touch(voice).phase = 'idle';
      voice.controls.presence.moveTo(0);
      voice.controls.newest.moveTo(0);
    }
  }

  private strike(voice: Voice): void {
    voice.phase = 'sustained';
    voice.strikeSamples = 1 + Math.round(STRIKE_SECONDS * this.sampleRate);
  }

  private countFrom(least: Phase): number {
    let count = 0;
    for (let index = 0; index < this.used; index++) count += Number(WORTH[this.all[index].phase] >= WORTH[least]);
    return count;
  }

  /** Among idle lanes the lowest wins, which keeps the sounding ones in few vectors. */
  private leastWorthFrom(least: Phase): Voice {
    let best: Voice | undefined;
    for (let index = 0; index < this.setup.voices + SPARE_VOICES; index++) {
      const voice = this.all[index];
      if (WORTH[voice.phase] < WORTH[least]) continue;
      if (voice.phase === 'idle') return voice;
      if (!best || (WORTH[voice.phase] - WORTH[best.phase] || voice.serial - best.serial) < 0) best = voice;
    }
    return best ?? this.all[0];
  }
}
