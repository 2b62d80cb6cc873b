// The patches that speed is measured on: library techniques, played by notes.
import { SUNG_ROWS } from '../../nodes/formants/sung-vowels.ts';
import { patchOf } from '../support/patches.ts';

export const RATE = 48000;
export const MOTIONS = ['rest', 'moving'] as const;
export type Motion = (typeof MOTIONS)[number];

/** When moving, the pitch is multiplied by 1 + depth·sin, and `sweep` is (1 + sin)/2. At rest both sines are 0. */
export const VIBRATO = { hertz: 5.5, depth: 0.02 };
export const SWEEP = { hertz: 0.5 };

export const controlsAt = (seconds: number) => ({
  vibrato: 1 + VIBRATO.depth * Math.sin(2 * Math.PI * VIBRATO.hertz * seconds),
  sweep: 0.5 + 0.5 * Math.sin(2 * Math.PI * SWEEP.hertz * seconds),
});

/** Semitones up from 82 Hz. */
export const notesFor = (voices: number) => Array.from({ length: voices }, (_, voice) => 40 + voice);
/** As the player has it, in float32. */
export const frequencyOf = (note: number) => Math.fround(440 * 2 ** ((note - 69) / 12));

/** The tenor's "a", and the way from there to its "e". Only the vowel sweeps more than the centres. */
export const FORMANTS = [0, 1, 2, 3, 4].map((index) => {
  const [from, to] = [SUNG_ROWS[15], SUNG_ROWS[16]].map((row) => {
    const [center, decibels, bandwidth] = row.slice(3 * index);
    return { center, level: 10 ** (decibels / 20), bandwidth };
  });
  return {
    ...from,
    travel: to.center - from.center,
    levelTravel: to.level - from.level,
    bandwidthTravel: to.bandwidth - from.bandwidth,
  };
});

const formula = (expression: string) => ({ type: 'formula', options: { expression } });
const lfo = (frequency: number, depth: number, offset: number) => ({ type: 'lfo', set: { frequency, depth, offset } });
const value = (value: number) => ({ type: 'value', set: { value } });

/** Adds `pitch.out` and `sweep.out` to a patch's nodes. */
function played(motion: Motion, voices: number, nodes: object, cables: string) {
  const controls =
    motion === 'moving'
      ? { vibrato: lfo(VIBRATO.hertz, VIBRATO.depth, 1), sweep: lfo(SWEEP.hertz, 0.5, 0.5) }
      : { vibrato: value(1), sweep: value(0.5) };
  const all = { note: { type: 'note' }, pitch: { type: 'ringmod' }, ...controls, ...nodes };
  return patchOf(all, `note.frequency>pitch.a vibrato.out>pitch.b ${cables}`, { voices });
}

function formants(type: string, motion: Motion, voices: number, chosen = FORMANTS) {
  const nodes = chosen.flatMap(({ center, travel, level, bandwidth }, n) => [
    [`center${n}`, formula(`${center} + ${travel} * sweep`)],
    [`operator${n}`, { type, set: { bandwidth } }],
    [`level${n}`, { type: 'gain', set: { gain: level } }],
  ]);
  const cables = chosen.map(
    (_, n) => `sweep.out>center${n}.sweep center${n}.out>operator${n}.center pitch.out>operator${n}.frequency
      phasor.phase>operator${n}.phase operator${n}.out>level${n}.in level${n}.out>sum.in`,
  );
  const shared = { phasor: { type: 'phasor' }, sum: { type: 'gain' }, ...Object.fromEntries(nodes) };
  return played(motion, voices, shared, `pitch.out>phasor.frequency sum.out>out.left ${cables.join(' ')}`);
}

/** One technique, with one inlet on `expression` of the sweep. */
const single = (node: object, inlet: string, expression: string) => (motion: Motion, voices: number) =>
  played(
    motion,
    voices,
    { node, swept: formula(expression) },
    `pitch.out>node.frequency sweep.out>swept.sweep swept.out>node.${inlet} node.out>out.left`,
  );

export const WORKLOADS = {
  modfm: {
    title: 'five ModFM formants',
    voices: 16,
    patch: (motion: Motion, voices: number) => formants('modfm-formant', motion, voices),
  },
  paf: {
    title: 'five PAF formants',
    voices: 16,
    patch: (motion: Motion, voices: number) => formants('paf', motion, voices),
  },
  spsb: {
    title: 'SpSB stack',
    voices: 16,
    patch: single({ type: 'spsb-stack', set: { formant: 2000, index2: 2 } }, 'index1', '1 + 2 * sweep'),
  },
  saw: { title: 'ModFM saw', voices: 16, patch: single({ type: 'modfm-saw' }, 'brightness', '0.5 + 0.5 * sweep') },
  vowel: { title: 'vowel', voices: 1, patch: single({ type: 'vowel' }, 'vowel', 'sweep') },
};

export const oneFormant = () => formants('modfm-formant', 'rest', 1, FORMANTS.slice(0, 1));

export const NODES_A_CHAIN = 3;

/** A large patch: so many chains of an oscillator, a waveshaper and a gain. */
export function chains(count: number) {
  const each = Array.from({ length: count }, (_, chain) => chain);
  const nodes = each.flatMap((chain) => [
    [`osc${chain}`, { type: 'oscillator', set: { frequency: 55 + chain } }],
    [`shape${chain}`, { type: 'waveshaper', set: { drive: 2 } }],
    [`gain${chain}`, { type: 'gain', set: { gain: 0.01 } }],
  ]);
  const cables = each.map((n) => `osc${n}.sin>shape${n}.in shape${n}.out>gain${n}.in gain${n}.out>out.left`);
  return patchOf(Object.fromEntries(nodes), cables.join(' '));
}
