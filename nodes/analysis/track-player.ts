import { FRAME_RATE } from '../../engine/analysis/tracks.ts';
import {
  add,
  clamp,
  div,
  exp2,
  feedback,
  floor,
  gradual,
  greater,
  interpolate,
  keepTime,
  lerp,
  log2,
  max,
  mul,
  previous,
  risingEdge,
  round,
  select,
  type Signal,
  sub,
} from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { amount, gate, hertz, type Inlet } from '../definition/inlets.ts';
import { choice, text, type TextOption } from '../definition/options.ts';
import { DETAIL_MEMBERS, detailOutlets, type Reader } from './track-detail.ts';
import { tablesOf, type TrackTables } from './track-tables.ts';

const FASTEST = 16;
const FORMANT_OUTLETS = ['center', 'bandwidth', 'level'] as const;

const stored = (help: string): TextOption => ({ ...text('', help), opaque: true });
const semitones = (help: string): Inlet => amount({ unit: 'st', min: -24, max: 24, help });

const PLAYING: Record<string, Inlet> = {
  speed: amount({ initial: 1, min: -2, max: 4, help: 'Stretches time. 0 freezes, and below 0 plays backwards.' }),
  position: amount({ help: 'An offset, as a share of the length. At speed 0 it scrubs.' }),
  restart: gate({ knob: true, step: 1, help: 'Turning positive goes back to the position.' }),
  frequency: hertz({ initial: 0, min: 0, max: 2000, help: 'Takes the place of the usual pitch, unless it is 0.' }),
  intonation: amount({ initial: 1, max: 2, help: 'How much of the rise and fall of the pitch is kept.' }),
  transpose: semitones('Moves the pitch and leaves the formants.'),
  shift: semitones('Moves the formants and leaves the pitch.'),
  whisper: amount({ help: 'Turns voiced sound into noise.' }),
  gain: amount({ initial: 1, max: 2, help: 'Scales every level. Wire an envelope here.' }),
};

const MORPHING: Record<string, Inlet> = {
  morph: amount({ help: 'Moves formants, voicing and loudness to those of the other tracks.' }),
  pitchMorph: amount({ follows: 'morph', help: 'The same for the pitch. Set apart from morph, it crosses the two.' }),
};

interface Sources {
  readonly tracks: string;
  readonly other: string;
}

const formantCount = ({ tracks, other }: Sources): number =>
  Math.min(tablesOf(tracks).formants.length, tablesOf(other || tracks).formants.length);

const wrap = (x: Signal, length: number): Signal => sub(x, mul(length, floor(mul(add(x, 0.5), 1 / length))));

/**
 * The place in frames. One float32 sum would drift and then stall, so the fraction of a frame is a phase, and the
 * whole frames are counted as it wraps.
 */
function playhead(inlets: Record<string, Signal>, frames: number, loops: boolean, sampleRate: Signal): Signal {
  const restarts = risingEdge(inlets.restart);
  const fraction = keepTime([clamp(inlets.speed, -FASTEST, FASTEST)], div(sampleRate, FRAME_RATE), restarts);
  const carry = round(sub(previous(fraction), fraction));
  const within = (x: Signal): Signal => (loops ? wrap(x, frames) : clamp(x, -frames, frames));
  const whole = feedback((last) => select(restarts, 0, within(add(last, carry))));
  const place = add(whole, mul(inlets.position, frames), fraction);
  return loops ? sub(place, mul(frames, floor(mul(place, 1 / frames)))) : clamp(place, 0, frames);
}

export const trackPlayer = defineNode({
  type: 'track-player',
  title: 'Track player',
  family: 'analysis',
  summary: 'Plays the pitch, voicing, loudness and formants of an analysed recording. Levels are RMS amplitudes.',
  keywords: ['resynthesis', 'speech', 'voice', 'stretch', 'freeze', 'scrub', 'morph', 'cross-synthesis'],
  example: 'talking-patch',
  options: {
    tracks: stored('An analysis, as `sideband analyze` writes it.'),
    other: stored('A second analysis to morph to. It is stretched evenly to the length of the first.'),
    end: choice(['loop', 'stop', 'hold'], 'After the last frame: start again, fall silent, or keep sounding it.'),
  },
  inlets: ({ other }) => (other ? { ...PLAYING, ...MORPHING } : PLAYING),
  outlets: (options): string[] => [
    ...['frequency', 'voicing', 'bass'],
    ...Array.from({ length: formantCount(options) }, (_, index) =>
      FORMANT_OUTLETS.map((name) => `${name}${index + 1}`),
    ).flat(),
    ...['hiss', 'loudness', 'place'],
    ...(tablesOf(options.tracks).hasDetail ? ['pitched', ...Object.keys(DETAIL_MEMBERS)] : []),
  ],
  members: ({ tracks }) => (tablesOf(tracks).hasDetail ? DETAIL_MEMBERS : {}),
  readout: (_, { tracks }) => {
    if (!tracks) return 'no tracks';
    const { frames, usualPitch } = tablesOf(tracks);
    return `${frames / FRAME_RATE} s, around ${Math.round(2 ** usualPitch)} Hz`;
  },
  build: (inlets, { options, sampleRate }) => {
    const first = tablesOf(options.tracks);
    const second = options.other ? tablesOf(options.other) : undefined;
    const loops = options.end === 'loop';
    const place = gradual(playhead(inlets, first.frames, loops, sampleRate));
    const read = (tables: TrackTables, track: (tables: TrackTables) => Float32Array, steps = 1): Signal => {
      const stretched = mul(place, (steps * tables.frames) / first.frames);
      return interpolate(track(tables), loops ? stretched : clamp(stretched, 0, steps * (tables.frames - 1)));
    };
    const blend = (track: (tables: TrackTables) => Float32Array, mix = inlets.morph, steps = 1): Signal =>
      second
        ? lerp(read(first, track, steps), read(second, track, steps), clamp(mix, 0, 1))
        : read(first, track, steps);

    const usual = second ? lerp(first.usualPitch, second.usualPitch, clamp(inlets.pitchMorph, 0, 1)) : first.usualPitch;
    const base = select(greater(inlets.frequency, 0), log2(max(inlets.frequency, 1e-3)), usual);
    const contour = blend(({ contour }) => contour, inlets.pitchMorph);
    const fade = options.end === 'stop' ? clamp(sub(first.frames, place), 0, 1) : 1;
    const loudness = mul(exp2(blend(({ loudness }) => loudness)), inlets.gain, fade);
    const level = (track: (tables: TrackTables) => Float32Array): Signal => mul(loudness, exp2(blend(track)));
    const shifted = (track: (tables: TrackTables) => Float32Array): Signal =>
      exp2(add(blend(track), mul(inlets.shift, 1 / 12)));

    const outlets: Record<string, Signal> = {
      frequency: exp2(add(base, mul(inlets.transpose, 1 / 12), mul(inlets.intonation, contour))),
      voicing: mul(
        blend(({ voicing }) => voicing),
        sub(1, clamp(inlets.whisper, 0, 1)),
      ),
      bass: level(({ bass }) => bass),
      hiss: level(({ hiss }) => hiss),
      loudness,
      place: mul(place, 1 / first.frames),
    };
    for (let index = 0; index < formantCount(options); index++) {
      outlets[`center${index + 1}`] = shifted(({ formants }) => formants[index].center);
      outlets[`bandwidth${index + 1}`] = shifted(({ formants }) => formants[index].bandwidth);
      outlets[`level${index + 1}`] = level(({ formants }) => formants[index].level);
    }
    if (!first.hasDetail) return outlets;
    const morphed: Reader = (track, steps) => blend(track, inlets.morph, steps);
    const playing = { gain: mul(inlets.gain, fade), ratio: exp2(mul(inlets.shift, 1 / 12)), whisper: inlets.whisper };
    return { ...outlets, ...detailOutlets(formantCount(options), { ...playing, read: morphed, sampleRate }) };
  },
});
