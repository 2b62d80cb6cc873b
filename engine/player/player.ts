import { type Program } from '../program/program.ts';
import { CROSSFADE_SECONDS } from '../program/timing.ts';
import { BLOCK } from '../program/limits.ts';
import { TRANSPORT_CONTROLS, USUAL_TEMPO } from '../signal/transport.ts';
import { CONTROLLER_NAMES, Controllers } from './controllers.ts';
import { Knobs } from './knobs.ts';
import { Instance } from '../wasm/instance.ts';
import { MidiReceiver } from './midi-receiver.ts';
import { Ramp } from './ramp.ts';
import { type Repeat, Timeline } from './timeline.ts';
import { type TimedMessage } from '../midi/messages.ts';
import { Transport } from './transport.ts';
import { Voices } from './voices.ts';

/** A program's first outputs are the left and right channels. Any others are probes. */
export const SPEAKERS = 2;
const NO_CHANNELS: readonly Float32Array[] = [];

/**
 * Plays programs: smooths knobs, runs voices, swaps programs without a click and recovers from blow-ups. All its
 * housekeeping follows its own sample clock, so the output does not depend on how callers cut time into blocks.
 *
 * `render` allocates nothing. That is why the runtime counts through arrays where it could iterate.
 */
export class Player {
  /** Samples rendered so far. */
  clock = 0;
  private fault: string | undefined;
  /** The current program, and during a crossfade the one before it. */
  private instances: Instance[] = [];
  /** What `instances` becomes when the crossfade ends. */
  private afterFade: Instance[] = [];
  private waiting: Instance | undefined;
  /** Every memory made so far, three at most. Making one now and then stalls the thread for 20 to 45 ms. */
  private readonly memories = new Set<WebAssembly.Memory>();
  private readonly fade = new Ramp(0);
  private readonly knobs: Knobs;
  private readonly voices: Voices;
  private readonly controllers: Controllers;
  private readonly midi: MidiReceiver;
  private readonly transport: Transport;
  private readonly played: Timeline;
  private readonly sequence: Timeline;
  private hasSequence = false;

  constructor(readonly sampleRate: number) {
    this.knobs = new Knobs(sampleRate);
    this.voices = new Voices(sampleRate);
    this.controllers = new Controllers(this.knobs);
    this.midi = new MidiReceiver(this.voices, this.controllers);
    this.transport = new Transport(sampleRate, this.knobs);
    this.played = new Timeline(sampleRate, true, this.transport);
    this.sequence = new Timeline(sampleRate, false, this.transport);
  }

  /** The program being heard, or faded in. */
  get program(): Program | undefined {
    return this.instances[0]?.program;
  }

  get soundingVoices(): number {
    return this.voices.sounding;
  }

  get sequencePlaying(): boolean {
    return !this.sequence.finished;
  }

  /**
   * Takes over from the current program, keeping its state. During a crossfade it waits its turn, and a later one
   * takes its place. Knobs move to the values that the program was compiled with, unless it `keepsKnobs`.
   */
  load(program: Program, module?: WebAssembly.Module, keepsKnobs = false): void {
    if (program.sampleRate !== this.sampleRate) {
      throw new Error(
        `The program was compiled for ${program.sampleRate} Hz, but the player runs at ${this.sampleRate} Hz.`,
      );
    }
    this.waiting = undefined;
    const spare = [...this.memories].find((memory) => this.instances.every((each) => each.memory !== memory));
    const instance = new Instance(program, module, spare);
    this.memories.add(instance.memory);
    const isPlaying = (name: string): boolean => this.instances.some((each) => each.program.controls.has(name));
    const isKept = (name: string): boolean =>
      keepsKnobs || CONTROLLER_NAMES.includes(name) || name in TRANSPORT_CONTROLS;
    this.knobs.forgetExcept((name) => isPlaying(name) || isKept(name));
    for (const [name, { initial }] of program.controls) {
      if (!(this.knobs.has(name) && isKept(name))) this.knobs.set(name, initial, this.clock > 0);
    }
    this.waiting = instance;
    if (this.instances.length < 2) this.swap();
  }

  setKnob(name: string, value: number): void {
    this.knobs.set(name, value, this.clock > 0);
  }

  /** Plays messages at their times, counted from the next sample. */
  send(messages: readonly TimedMessage[]): void {
    this.played.add(messages, this.clock);
  }

  /** Starts a piece in place of the one playing. An empty one just stops it. */
  playSequence(messages: readonly TimedMessage[], repeat?: Repeat): void {
    if (this.sequencePlaying) this.midi.releaseAll(false);
    this.endSequence();
    this.sequence.add(messages, this.clock);
    if (repeat) this.sequence.repeat(repeat, this.clock);
    this.hasSequence = this.sequencePlaying;
  }

  panic(): void {
    this.played.clear();
    this.midi.releaseAll(true);
    this.endSequence();
  }

  /** The path of the first node to blow up since the last call; an empty path if the sound merely overflowed. */
  takeFault(): string | undefined {
    const { fault } = this;
    this.fault = undefined;
    return fault;
  }

  /** Fills the channels, left and right first and then the probes. Samples that are not finite come out as 0. */
  render(channels: readonly Float32Array[], inputs: readonly Float32Array[] = NO_CHANNELS): void {
    const frames = channels[0].length;
    if (this.instances.length === 0) {
      for (let channel = 0; channel < channels.length; channel++) channels[channel].fill(0);
      return;
    }
    for (let done = 0; done < frames;) {
      let span = Math.min(frames - done, BLOCK - (this.clock % BLOCK));
      if (this.fade.moving) span = Math.min(span, this.fade.remaining);
      for (let each = 0; each < this.instances.length; each++) this.feed(this.instances[each], inputs, done, span);
      this.compute(span);
      this.collect(channels, done, span);
      if (this.instances.length > 1) this.mixInOld(channels, done, span);
      done += span;
      this.clock += span;
      if (this.clock % BLOCK === 0) this.tidy();
      if (this.instances.length > 1 && !this.fade.moving) this.endFade();
    }
  }

  private feed(instance: Instance, inputs: readonly Float32Array[], from: number, span: number): void {
    for (let channel = 0; channel < instance.inputs.length; channel++) {
      const source = inputs.length > 0 ? inputs[Math.min(channel, inputs.length - 1)] : undefined;
      const target = instance.inputs[channel];
      for (let index = 0; index < span; index++) target[index] = source ? source[from + index] : 0;
    }
  }

  private endSequence(): void {
    this.sequence.clear();
    if (this.hasSequence) this.midi.undoSequence();
    if (this.hasSequence) this.transport.undoSequence(this.clock);
    this.hasSequence = false;
  }

  /**
   * The controls run ahead, and the program catches up only where one of them jumps. A program that cannot follow
   * moving controls by itself, and any during a crossfade, has each of their samples as a jump.
   */
  private compute(span: number): void {
    const { knobs, voices, instances } = this;
    const follower = instances.length === 1 && instances[0].followsRamps ? instances[0] : undefined;
    let computed = 0;
    for (let at = 0, run; at < span; at += run) {
      run = this.played.deliver(this.clock + at, this.midi, span - at);
      run = this.sequence.deliver(this.clock + at, this.midi, run);
      if (!knobs.moving && !voices.moving) continue;
      run = follower && !knobs.jumps ? Math.min(run, voices.smoothSamples) : 0;
      if (follower && run > 0) {
        if (knobs.moving) knobs.trace(follower, at, at + run);
        if (voices.moving) voices.pass(follower, at, at + run);
        continue;
      }
      this.process(computed, at);
      computed = at;
      run = 1;
      if (knobs.moving) knobs.advance(instances);
      if (voices.moving) voices.advance(instances);
    }
    this.process(computed, span);
  }

  private process(start: number, end: number): void {
    this.voices.finishTracing();
    for (let each = 0; start < end && each < this.instances.length; each++) this.instances[each].process(start, end);
  }

  private collect(channels: readonly Float32Array[], from: number, span: number): void {
    const current = this.instances[0];
    for (let channel = 0; channel < channels.length && channel < current.outputs.length; channel++) {
      if (current.clean(channel, span) && channel < SPEAKERS) this.fault ??= current.findCulprit() ?? '';
      const source = current.outputs[channel];
      const target = channels[channel];
      if (span === BLOCK) target.set(source, from);
      else for (let index = 0; index < span; index++) target[from + index] = source[index];
    }
  }

  private mixInOld(channels: readonly Float32Array[], from: number, span: number): void {
    const { outputs } = this.instances[1];
    for (let index = 0; index < span; index++) {
      this.fade.advance();
      for (let channel = 0; channel < SPEAKERS && channel < channels.length; channel++) {
        const old = Number.isFinite(outputs[channel][index]) ? outputs[channel][index] : 0;
        channels[channel][from + index] += this.fade.value * (old - channels[channel][from + index]);
      }
    }
  }

  private tidy(): void {
    const culprit = this.instances[0].settle();
    this.fault ??= culprit;
    if (this.instances.length > 1) this.instances[1].settle();
    this.voices.retireSilent(this.instances[0]);
  }

  private endFade(): void {
    this.instances = this.afterFade;
    this.swap();
  }

  private swap(): void {
    const instance = this.waiting;
    if (!instance) return;
    const [old] = this.instances;
    this.instances = this.afterFade = [instance];
    this.waiting = undefined;
    this.voices.configure(instance.program);
    this.controllers.configure(instance.program);
    this.transport.configure(instance.program.tempo ?? USUAL_TEMPO, this.clock);
    this.midi.follow();
    this.voices.writeAll(instance);
    this.knobs.writeAll(instance);
    if (this.clock === 0) return;
    instance.adoptState(old);
    this.instances = [instance, old];
    this.fade.moveTo(1);
    this.fade.moveTo(0, Math.round(CROSSFADE_SECONDS * this.sampleRate));
  }
}
