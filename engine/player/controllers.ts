import { type Channel, TOP } from '../midi/channel.ts';
import { Controller } from '../midi/messages.ts';
import { type LearntKnob, type Program } from '../program/program.ts';
import { controllerName } from '../signal/sources.ts';
import { type Knobs } from './knobs.ts';

export const CONTROLLER_NAMES = Array.from({ length: 128 }, (_, controller) => controllerName(controller));

/** Where a controller at 14 bits puts a knob that has learnt it. */
export function learntValue({ values }: LearntKnob, position: number): number {
  const place = (127 * position) / TOP;
  const below = Math.floor(place);
  return below === place ? values[below] : values[below] + (place - below) * (values[below + 1] - values[below]);
}

/** Turns a program's `controller` nodes, and its knobs that have learnt a controller. */
export class Controllers {
  private learnt: readonly LearntKnob[] = [];
  private readonly used = new Uint8Array(128);

  constructor(private readonly knobs: Knobs) {}

  configure({ controls, learnt }: Program): void {
    this.learnt = learnt;
    CONTROLLER_NAMES.forEach((name, controller) => (this.used[controller] = Number(controls.has(name))));
    for (const { controller } of learnt) this.used[controller] = 1;
  }

  /** A controller that the patch has a use for loses its usual meaning. */
  uses(controller: number): boolean {
    return this.used[controller] === 1;
  }

  moveNodes(channel: Channel, controller: number): void {
    this.knobs.set(CONTROLLER_NAMES[controller], channel.controllers[controller] / TOP, true);
  }

  moveKnobs(channel: Channel, controller: number): void {
    if (controller === Controller.slide && channel.master) return;
    for (let index = 0; index < this.learnt.length; index++) {
      const learnt = this.learnt[index];
      if (learnt.controller === controller)
        this.knobs.borrow(learnt.knob, learntValue(learnt, channel.controllers[controller]));
    }
  }

  /** Puts the knobs back where they were last set by hand. */
  returnKnobs(): void {
    for (const { knob } of this.learnt) this.knobs.giveBack(knob);
  }
}
