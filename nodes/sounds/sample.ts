import { type Sound } from '../../engine/media/stored-sound.ts';
import {
  add,
  betweenSamples,
  clamp,
  constant,
  div,
  feedback,
  floor,
  greater,
  lerp,
  less,
  lookup,
  max,
  min,
  mul,
  type Operand,
  pitchToHertz,
  risingEdge,
  round,
  select,
  type Signal,
  state,
  sub,
} from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, gate, hertz, type Inlet, seconds } from '../definition/inlets.ts';
import { choice } from '../definition/options.ts';
import { describeSound, soundOf, soundOption } from './sound-option.ts';

/** Silence on each side, further than interpolation reaches. */
const MARGIN = 16;
/** In samples of the sound for each one played. */
const FASTEST = 256;

const PLAYING: Record<string, Inlet> = {
  trigger: gate({ knob: true, step: 1, help: 'Turning positive plays the sound from its start.' }),
  speed: amount({ initial: 1, min: -2, max: 4, help: '2 is an octave up. Below 0 it plays backwards.' }),
  start: amount({ help: 'Where a trigger starts it, as a share of its length.' }),
  frequency: hertz({ initial: 0, min: 0, help: 'Wire a note’s frequency here. At 0, the pitch is the recording’s.' }),
  root: amount({ initial: 60, min: 0, max: 127, step: 1, help: 'The key at which it has the recording’s pitch.' }),
};

const LOOPING: Record<string, Inlet> = {
  loopStart: amount({ help: 'As a share of its length.' }),
  loopEnd: amount({ initial: 1, help: 'As a share of its length.' }),
  crossfade: seconds({
    initial: 0.01,
    min: 0,
    max: 2,
    help: 'Blends the end of the loop into what leads to its start.',
  }),
};

const padded = new WeakMap<Sound, Float32Array[]>();

function tablesOf(sound: Sound): Float32Array[] {
  const withMargins = (channel: Float32Array): Float32Array => {
    const table = new Float32Array(channel.length + 2 * MARGIN);
    table.set(channel, MARGIN);
    return table;
  };
  if (!padded.has(sound)) padded.set(sound, sound.channels.map(withMargins));
  return padded.get(sound) ?? [];
}

interface Loop {
  /** In whole samples. From `end` it goes back by `period`. */
  readonly end: Signal;
  readonly period: Signal;
  readonly fade: Signal;
  /** What is added to a place before the sound's first sample. */
  readonly lead: Signal;
}

/** Where too little sound leads up to the loop's start, the fade takes the rest from inside the loop. */
function loopOf(inlets: Record<string, Signal>, frames: number, soundRate: number): Loop {
  const start = clamp(round(mul(inlets.loopStart, frames)), 0, frames - 1);
  const end = clamp(round(mul(inlets.loopEnd, frames)), add(start, 1), frames);
  const fade = clamp(round(mul(inlets.crossfade, soundRate)), 0, floor(mul(0.5, sub(end, start))));
  const period = sub(end, max(start, fade));
  return { end, fade, period, lead: select(start, 0, period) };
}

/** The place is whole samples and a fraction apart, since one float32 would lose the fraction in a long sound. */
function playhead(restarts: Signal, start: Signal, step: Signal, within: (whole: Signal) => Signal): [Signal, Signal] {
  const [nextWhole, nextFraction] = [state(), state()];
  const [whole, fraction] = [select(restarts, start, nextWhole), select(restarts, 0, nextFraction)];
  const moved = add(fraction, step);
  nextFraction.next = sub(moved, floor(moved));
  nextWhole.next = within(add(whole, floor(moved)));
  return [whole, fraction];
}

function wrapInto({ end, period }: Loop, whole: Signal, step: Signal): Signal {
  const laps = floor(div(add(sub(whole, end), period, 0.5), period));
  // Going forwards, it may come from before the loop, and going backwards from after it.
  return sub(whole, mul(period, select(less(step, 0), min(laps, 0), max(laps, 0))));
}

export const sample = defineNode({
  type: 'sample',
  title: 'Sample',
  family: 'sources',
  summary: 'Plays a recording from each trigger, once or in a loop. The sound is kept in the patch.',
  keywords: ['sampler', 'wav', 'file', 'recording', 'one-shot', 'loop', 'drum', 'playback'],
  example: 'sample-in-time',
  picture: 'sound',
  options: { mode: choice(['once', 'loop']), sound: soundOption },
  inlets: ({ mode }) => (mode === 'loop' ? { ...PLAYING, ...LOOPING } : PLAYING),
  outlets: ({ sound }) => {
    // This reports a damaged sound as a fault of the node.
    soundOf(sound);
    return ['left', 'right'];
  },
  readout: (_, { sound }) => describeSound(sound),
  build: (inlets, { options, sampleRate }) => {
    const sound = soundOf(options.sound);
    if (!sound) return { left: constant(0), right: constant(0) };
    const frames = sound.channels[0].length;
    const pitch = select(greater(inlets.frequency, 0), div(inlets.frequency, pitchToHertz(inlets.root)), 1);
    const step = clamp(mul(inlets.speed, pitch, div(sound.sampleRate, sampleRate)), -FASTEST, FASTEST);
    const loop = options.mode === 'loop' ? loopOf(inlets, frames, sound.sampleRate) : undefined;
    const restarts = risingEdge(inlets.trigger);
    const start = clamp(round(mul(inlets.start, frames)), 0, frames - 1);
    const [whole, fraction] = playhead(restarts, start, step, (next) =>
      clamp(loop ? wrapInto(loop, next, step) : next, -MARGIN, frames + MARGIN),
    );
    const hasBegun = feedback((last) => max(last, restarts));

    // A loop is one waveform, so interpolation reaches round its end, and round its start if nothing lies before that.
    const around = (place: Signal): Signal =>
      loop
        ? add(place, select(less(place, loop.end), select(less(place, 0), loop.lead, 0), mul(-1, loop.period)))
        : place;

    const [left, right = left] = tablesOf(sound).map((table) => {
      const read = (from: Operand): Signal =>
        betweenSamples(fraction, (offset) => lookup(table, add(around(add(from, offset)), MARGIN)));
      if (!loop) return mul(hasBegun, read(whole));
      const share = clamp(div(add(sub(whole, loop.end), loop.fade, fraction), max(loop.fade, 1)), 0, 1);
      return mul(hasBegun, lerp(read(whole), read(sub(whole, loop.period)), share));
    });
    return { left, right };
  },
});
