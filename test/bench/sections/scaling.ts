// How cost follows voices, nodes and level, and how near the loop comes to the processor's limit.
import { setTimeout } from 'node:timers/promises';
import { median } from '../../../engine/analysis/tracks.ts';
import { LANES } from '../../../engine/wasm/abi.ts';
import { BLOCK } from '../../../engine/program/limits.ts';
import { patchOf } from '../../support/patches.ts';
import { LIMIT_OPERATIONS } from '../host/arithmetic-limit.ts';
import { type Host, hostKinds, patchRunner, runnerOf, withHost } from '../host/hosts.ts';
import { type Playing } from '../host/sources.ts';
import { isWanted, race, repeat, ROUNDS } from '../race.ts';
import { figure, heading, percent, remark, table, times, verdict } from '../report.ts';
import { chains, NODES_A_CHAIN, notesFor, RATE, WORKLOADS } from '../workloads.ts';

const VOICE_COUNTS = [4, 8, 16, 32, 64];
const CHAIN_COUNTS = [67, 667];
/** The optimizing compiler takes long over a very large loop. */
const OPTIMIZER_SECONDS = 5;
/** "Linear" and "no more" allow this much. */
const MARGIN = 1.25;
const TAIL = { seconds: 12, stretchBlocks: 188 };

async function racePatches(host: Host, playings: Playing[]) {
  const runners = [];
  for (const playing of playings) runners.push(await patchRunner(host, playing));
  return race(runners);
}

const growth = (from: number, to: number) => ({
  growth: times(to / from),
  target: verdict(`within ${MARGIN}×`, to / from <= MARGIN),
});

async function voices(host: Host) {
  remark('Nanoseconds a voice-sample, moving, by the number of voices:');
  const rows = [];
  for (const { title, patch } of [WORKLOADS.modfm, WORKLOADS.spsb]) {
    const playings = VOICE_COUNTS.map((count) => ({ patch: patch('moving', count), notes: notesFor(count) }));
    const costs = (await racePatches(host, playings)).map((cost, index) => cost / VOICE_COUNTS[index]);
    const cells = VOICE_COUNTS.map((count, index) => [`${count} voices`, figure(costs[index])]);
    rows.push({ workload: title, ...Object.fromEntries(cells), ...growth(costs[0], costs.at(-1)) });
  }
  table(rows);
}

async function nodes(host: Host) {
  remark('Nanoseconds a node-sample, in chains of an oscillator, a waveshaper and a gain:');
  const counts = CHAIN_COUNTS.map((count) => NODES_A_CHAIN * count);
  const runners = [];
  for (const count of CHAIN_COUNTS) runners.push(await patchRunner(host, { patch: chains(count) }));
  const rows = [];
  for (const pause of [0, OPTIMIZER_SECONDS]) {
    await setTimeout(1000 * pause);
    const [few, many] = (await race(runners)).map((cost, index) => cost / counts[index]);
    const when = pause ? `${pause} s later` : 'at first';
    rows.push({
      when,
      [`${counts[0]} nodes`]: figure(few),
      [`${counts[1]} nodes`]: figure(many),
      ...growth(few, many),
    });
  }
  table(rows);
}

/** The notes stay held, so the voices go on running while every state decays past the smallest normal float. */
async function tail(host: Host) {
  remark('Nanoseconds a sample for 16 ringing filters and a reverb, driven and then left to decay:');
  const parts = {
    note: { type: 'note' },
    noise: { type: 'noise' },
    drive: { type: 'gain' },
    ring: { type: 'svf', set: { q: 20 } },
    block: { type: 'dcblocker' },
    hall: { type: 'reverb', set: { decay: 0.5 } },
  };
  const cables = `noise.out>drive.in drive.out>ring.in note.frequency>ring.cutoff ring.bandpass>block.in
    block.out>hall.left hall.left>out.left hall.right>out.right`;
  const playing = { patch: patchOf(parts, cables, { voices: 16 }), notes: notesFor(16) };
  const frames = TAIL.stretchBlocks * BLOCK;
  const stretches = Math.round((TAIL.seconds * RATE) / frames);
  const runs = await repeat(ROUNDS, () => host.call('timeDecay', playing, 'drive.gain', TAIL.stretchBlocks, stretches));
  const { voices, level } = runs[0];
  if (voices < 16 || level > 1e-12) throw new Error(`The tail ended with ${voices} voices at a level of ${level}.`);
  const loud = median(runs.flatMap((run) => run.loud));
  const decaying = runs[0].tail.map((_, stretch) => median(runs.map((run) => run.tail[stretch])));
  const cost = (milliseconds: number) => figure((1e6 * milliseconds) / frames);
  const worst = Math.max(...decaying);
  table([
    { loud: cost(loud), tail: cost(median(decaying)), 'its worst half second': cost(worst), ...growth(loud, worst) },
  ]);
}

/** For one vector of voices at rest, with no recurrences, nearly every counted instruction runs once a sample. */
async function limit(host: Host) {
  const cases = Object.values(WORKLOADS).map(({ title, patch }) => ({
    title: `${LANES} × ${title}`,
    patch: patch('rest', LANES),
    notes: notesFor(LANES),
    exact: true,
  }));
  const runners = [runnerOf(host, await host.call('openLimit'))];
  for (const playing of cases) runners.push(await patchRunner(host, playing));
  const [bare, ...costs] = await race(runners);
  const least = bare / LIMIT_OPERATIONS;
  remark(`The arithmetic limit is ${figure(least)} ns for each of many independent vector multiplies and adds:`);
  const rows = [];
  for (const [index, playing] of cases.entries()) {
    const { perSample } = await host.call('operations', playing);
    rows.push({
      workload: playing.title,
      'instructions a sample': perSample,
      'ns each': figure(costs[index] / perSample),
      'share of the limit': percent((least * perSample) / costs[index]),
    });
  }
  table(rows);
}

export async function scaling() {
  for (const open of await hostKinds()) {
    await withHost(open, async (host) => {
      heading(`Scaling in ${host.name}`);
      for (const [name, part] of Object.entries({ voices, nodes, tail, limit })) {
        if (isWanted(name)) await part(host);
      }
    });
  }
}
