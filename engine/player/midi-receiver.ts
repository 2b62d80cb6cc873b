import { type Channel, RESET_CONTROLLERS } from '../midi/channel.ts';
import { Channels } from '../midi/channels.ts';
import { CHANNELS, Controller, endsNotes, FINE, isFine, Status } from '../midi/messages.ts';
import { type Controllers } from './controllers.ts';
import { Expression } from './expression.ts';
import { Keys } from './keys.ts';
import { type Voices } from './voices.ts';

/** Acts on MIDI channel messages. */
export class MidiReceiver {
  private readonly channels = new Channels();
  /** The channels as they would be if no sequence had played. */
  private readonly byHand = new Channels();
  private readonly expression: Expression;
  private readonly keys: Keys;

  constructor(
    private readonly voices: Voices,
    private readonly controllers: Controllers,
  ) {
    this.expression = new Expression(voices, this.channels.all, controllers);
    this.keys = new Keys(voices, this.channels.all, this.expression);
  }

  receive(status: number, first: number, second: number, isByHand: boolean): void {
    const channel = this.channels.all[status & 0x0f];
    const kind = status & 0xf0;
    if (kind === Status.noteOn && second > 0) return this.keys.press(channel.number, first, second / 127);
    if (kind === Status.noteOn || kind === Status.noteOff) return this.keys.lift(channel.number, first);
    if (kind === Status.controller) this.prepareFor(channel, first);
    if (isByHand) this.byHand.receive(status, first, second);
    this.channels.receive(status, first, second);
    if (kind === Status.controller) this.control(channel, first, second);
    if (kind === Status.keyPressure) this.expression.press(channel, second / 127, first);
    if (kind === Status.channelPressure) this.expression.press(channel, channel.pressure, -1);
    this.expression.followAll(channel);
  }

  /** Lets go of every key, pedal and bend. With `atOnce`, tails are cut as well. */
  releaseAll(atOnce: boolean): void {
    for (const channel of this.channels.all) channel.resetControllers();
    for (const channel of this.channels.all) this.endNotes(channel, atOnce);
    this.follow();
  }

  /** A piece's zones, bend ranges, tuning, volume and turns of knobs must not outlive it. */
  undoSequence(): void {
    this.channels.copySetUp(this.byHand);
    for (const { number, controllers } of this.channels.all) {
      controllers[Controller.expression] = this.byHand.all[number].controllers[Controller.expression];
    }
    this.controllers.returnKnobs();
    this.follow();
  }

  follow(): void {
    this.keys.followPedals();
    this.expression.followAll();
  }

  /** What depends on how the channel stood before a controller's message. */
  private prepareFor(channel: Channel, controller: number): void {
    for (let number = 0; controller === Controller.sostenuto && number < CHANNELS; number++) {
      const other = this.channels.all[number];
      if (other.follows(channel) && !other.isDown(controller)) this.keys.catchHeld(other);
    }
    // Songs open with a reset, which must not move a knob that its controller never has.
    for (let index = 0; controller === Controller.resetAll && index < RESET_CONTROLLERS.length; index++) {
      const { controller: reset, value } = RESET_CONTROLLERS[index];
      const hasMoved = channel.controllers[reset] !== value;
      channel.controllers[reset] = value;
      this.controllers.moveNodes(channel, reset);
      if (hasMoved) this.controllers.moveKnobs(channel, reset);
    }
  }

  private control(channel: Channel, controller: number, value: number): void {
    this.move(channel, controller);
    if (isFine(controller) && !this.controllers.uses(controller)) {
      this.channels.refine(channel, controller, value);
      this.move(channel, controller - FINE);
    }
    if (controller === Controller.sustain || controller === Controller.sostenuto) this.keys.followPedals();
    if (controller < Controller.allSoundOff) return;
    for (let number = 0; number < CHANNELS; number++) {
      const other = this.channels.all[number];
      if (!other.follows(channel)) continue;
      if (controller === Controller.resetAll) this.expression.press(other, 0, -1);
      if (endsNotes(controller)) this.endNotes(other, controller === Controller.allSoundOff);
    }
    this.keys.followPedals();
  }

  private move(channel: Channel, controller: number): void {
    this.controllers.moveNodes(channel, controller);
    this.controllers.moveKnobs(channel, controller);
  }

  private endNotes({ number }: Channel, atOnce: boolean): void {
    this.keys.liftAll(number);
    for (let index = 0; atOnce && index < this.voices.used; index++) {
      if (this.voices.all[index].channel === number) this.voices.fadeOut(this.voices.all[index]);
    }
  }
}
