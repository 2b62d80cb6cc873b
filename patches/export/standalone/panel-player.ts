import { Player } from '../../../engine/player/player.ts';
import { type Program } from '../../../engine/program/program.ts';
import { type Setup } from './description.ts';

/** A player with a program for each position of the switches, which follows a host's parameters. */
export class PanelPlayer extends Player {
  /** As floats, which is how hosts give them. A knob that is never moved keeps its exact value. */
  private readonly values: Float32Array;
  private playing: Program | undefined;

  constructor(
    private readonly setup: Setup,
    private readonly programs: readonly Program[],
  ) {
    super(programs[0].sampleRate);
    this.values = Float32Array.from(setup.controls, ({ value }) => value);
  }

  /** To be called before each render. */
  follow(valueOf: (name: string) => number): void {
    const { controls, switches } = this.setup;
    let position = 0;
    for (let index = 0; index < switches.length; index++) {
      const { name, choices } = switches[index];
      position = position * choices.length + Math.max(0, Math.min(choices.length - 1, Math.round(valueOf(name))));
    }
    if (this.programs[position] !== this.playing) this.load((this.playing = this.programs[position]), undefined, true);
    for (let index = 0; index < controls.length; index++) {
      const value = Math.fround(valueOf(controls[index].name));
      if (value !== this.values[index]) this.setKnob(controls[index].name, (this.values[index] = value));
    }
  }
}
