import { type Program } from '../program/program.ts';
import { BLOCK, MOST_VOICES, SPARE_VOICES } from '../program/limits.ts';
import { type Instance } from '../wasm/instance.ts';
import { type Phase, Voice } from './voice.ts';

const FADE_SECONDS = 0.008;
const SMOOTHING_SECONDS = 0.005;
/** A released voice is over once it has stayed below this level for this long. */
export const SILENCE = 1e-5;
const SILENCE_SECONDS = 0.05;

/** The order in which voices are stolen. */
const WORTH: Record<Phase, number> = { idle: 0, fading: 1, released: 2, sustained: 3, held: 4 };

type Setup = Pick<Program, 'voices' | 'mode' | 'gated' | 'voiceMemory'>;

/** Decides which lane plays each note, and when a lane falls idle. */
export class Voices {
  readonly all = Array.from({ length: MOST_VOICES + SPARE_VOICES }, (_, index) => new Voice(index));
  /** Samples over which a change to a sounding note is spread. */
  readonly smoothing: number;
  /** Some voice's values are out of date. */
  moving = false;
  setup: Setup = { voices: 1, mode: 'poly', gated: false, voiceMemory: 0 };
  private notesPlayed = 0;
  private readonly fadeSamples: number;

  constructor(private readonly sampleRate: number) {
    this.smoothing = Math.round(SMOOTHING_SECONDS * sampleRate);
    this.fadeSamples = Math.round(FADE_SECONDS * sampleRate);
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
    voice.fresh ||= voice.phase === 'idle';
    voice.presence.moveTo(1, voice.fresh ? 0 : this.smoothing);
    voice.phase = 'held';
    voice.trigger = true;
    voice.serial = ++this.notesPlayed;
    voice.quietSamples = 0;
    for (let index = 0; index < this.all.length; index++) {
      const other = this.all[index];
      if (other.newest || other === voice) this.touch(other).newest = other === voice;
    }
    return voice;
  }

  release(voice: Voice): void {
    if (this.setup.gated) this.touch(voice).phase = 'released';
    else this.fadeOut(voice);
  }

  fadeOut(voice: Voice): void {
    if (voice.phase === 'idle') return;
    this.touch(voice).phase = 'fading';
    voice.presence.moveTo(0, this.fadeSamples);
  }

  /** Call for any voice that is being changed. */
  touch(voice: Voice): Voice {
    this.moving = voice.changed = true;
    return voice;
  }

  /** Moves on by one sample. */
  advance(instances: readonly Instance[]): void {
    this.moving = false;
    for (let index = 0; index < this.all.length; index++) {
      const voice = this.all[index];
      if (!voice.changed) continue;
      voice.advance();
      for (let each = 0; each < instances.length; each++) {
        if (voice.fresh) instances[each].clearVoice(index);
        instances[each].setVoice(index, voice.values, voice.phase !== 'idle');
      }
      voice.fresh = false;
      this.moving ||= voice.changed;
    }
  }

  writeAll(instance: Instance): void {
    for (const voice of this.all) instance.setVoice(voice.index, voice.values, voice.phase !== 'idle');
  }

  /** Call once a block. */
  retireSilent(instance: Instance): void {
    const patience = SILENCE_SECONDS * this.sampleRate + this.setup.voiceMemory;
    for (let index = 0; index < this.all.length; index++) {
      const voice = this.all[index];
      if (voice.phase !== 'released') continue;
      voice.quietSamples = instance.wasLouder(index, SILENCE) ? 0 : voice.quietSamples + BLOCK;
      if (voice.quietSamples < patience) continue;
      this.touch(voice).phase = 'idle';
      voice.presence.moveTo(0);
    }
  }

  private countFrom(least: Phase): number {
    let count = 0;
    for (let index = 0; index < this.all.length; index++) count += Number(WORTH[this.all[index].phase] >= WORTH[least]);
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
