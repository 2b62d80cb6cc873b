// Engines that play one workload: their errors against the float64 interpreter, their speeds, and a row that says both.
import { BLOCK } from '../../engine/program/limits.ts';
import { decibels, rms } from '../support/measure.ts';
import { oracle } from '../support/patches.ts';
import { race } from './race.ts';
import { figure, remark, times, verdict } from './report.ts';
import { frequencyOf, type Motion, notesFor, RATE, WORKLOADS } from './workloads.ts';

/** A quarter of a second: more than one cycle of the vibrato. */
const COMPARED_BLOCKS = 94;
const TARGET_DECIBELS = -90;
/** A peer further than this from the oracle is not playing the same sound. */
const SAME_SOUND_DECIBELS = { exact: -60, interpolated: -60, fast: -15 };

export function takeOf(name: keyof typeof WORKLOADS, motion: Motion) {
  const { voices, patch } = WORKLOADS[name];
  return { patch: patch(motion, voices), notes: notesFor(voices), frequencies: notesFor(voices).map(frequencyOf) };
}

export async function measure(entrants, name: keyof typeof WORKLOADS, motion: Motion) {
  const { patch, frequencies } = takeOf(name, motion);
  const expected = oracle(patch, COMPARED_BLOCKS * BLOCK, RATE, {
    voices: frequencies.map((frequency) => ({ frequency, gate: 1 })),
  });
  for (const entrant of entrants) {
    const samples = await entrant.record(COMPARED_BLOCKS);
    entrant.error = decibels(rms(expected.map((sample, index) => sample - samples[index])) / rms(expected));
    entrant.differs = entrant.variant && !(entrant.error < SAME_SOUND_DECIBELS[entrant.variant]);
    if (entrant.differs) {
      remark(`**${entrant.engine} does not play the same sound for ${name}, ${motion}: ${figure(entrant.error)} dB.**`);
      process.exitCode = 1;
    }
  }
  const costs = await race(entrants.map(({ run }) => run));
  return entrants.map((entrant, index) => ({ ...entrant, cost: costs[index] / WORKLOADS[name].voices }));
}

/** An engine that ran in several forms is shown at its fastest. The first is ours, and `targets` are its leads. */
export function rowFor({ name, motion, results }, targets: { fastest: number; accurate?: number }) {
  const { title, voices } = WORKLOADS[name];
  const forms = results.toSorted((a, b) => a.cost - b.cost);
  const here = [...new Set(results.map(({ engine }) => engine))].map((engine) =>
    forms.find((each) => each.engine === engine),
  );
  const [ours] = here;
  const peers = here.filter(({ variant }) => variant);
  const lead = (rivals, target) => {
    const ratio = Math.min(...rivals.map(({ cost }) => cost)) / ours.cost;
    return target ? `${times(ratio)} (${verdict(`${target}×`, ratio >= target)})` : times(ratio);
  };
  const cell = ({ cost, error, differs }) => `${figure(cost)} (${error.toFixed(0)}${differs ? ', **differs**' : ''})`;
  return {
    workload: `${voices} × ${title}, ${motion}`,
    ...Object.fromEntries(here.map((each) => [each.engine, cell(each)])),
    ...(peers.length > 0 && {
      'lead on accurate': lead(
        peers.filter(({ variant }) => variant !== 'fast'),
        targets.accurate,
      ),
      'lead on fastest': lead(peers, targets.fastest),
    }),
    error: verdict(`${TARGET_DECIBELS} dB`, ours.error < TARGET_DECIBELS),
  };
}
