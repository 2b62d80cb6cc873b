// Every workload on every engine: its speed, and its error against the float64 interpreter.
import { BLOCK } from '../../../engine/program/limits.ts';
import { readInstrument } from '../../../patches/library/instruments.ts';
import { decibels, rms } from '../../support/measure.ts';
import { oracle } from '../../support/patches.ts';
import { type Host, hostKinds, patchRunner, runnerOf } from '../host/hosts.ts';
import { openCsound } from '../peers/csound.ts';
import { openFaust } from '../peers/faust.ts';
import { isWanted, race } from '../race.ts';
import { figure, heading, remark, table, times, verdict } from '../report.ts';
import { frequencyOf, type Motion, MOTIONS, notesFor, oneFormant, RATE, WORKLOADS } from '../workloads.ts';

/** A quarter of a second: more than one cycle of the vibrato. */
const COMPARED_BLOCKS = 94;
const TARGET_DECIBELS = -90;
/** A peer further than this from the oracle is not playing the same sound. */
const SAME_SOUND_DECIBELS = { exact: -60, interpolated: -60, fast: -15 };
/** The peers have no other knobs than these. */
const PEERS_KNOBS = ['vibrato.value', 'sweep.value'];
const TONE_SECONDS = 60;

async function inHost(host: Host, task: 'openPatch' | 'openFaust', what) {
  const source = await host.call(task, what);
  return { host: host.name, run: runnerOf(host, source), record: (blocks) => host.call('record', source, blocks) };
}

async function entrantsFor(hosts: Host[], name: keyof typeof WORKLOADS, motion: Motion) {
  const [faust, csound] = [await openFaust(), await openCsound()];
  const { voices } = WORKLOADS[name];
  const playing = { patch: WORKLOADS[name].patch(motion, voices), notes: notesFor(voices) };
  const frequencies = playing.notes.map(frequencyOf);
  const entrants = [];
  for (const host of hosts) {
    entrants.push({ engine: 'Sideband', ...(await inHost(host, 'openPatch', playing)) });
    entrants.push({
      engine: 'Sideband, fixed',
      ...(await inHost(host, 'openPatch', { ...playing, live: PEERS_KNOBS })),
    });
  }
  for (const variant of faust?.variants ?? []) {
    for (const module of faust.workload(name, { motion, frequencies, variant })) {
      for (const host of hosts)
        entrants.push({ engine: `Faust ${variant}`, variant, ...(await inHost(host, 'openFaust', module)) });
    }
  }
  for (const variant of csound?.variants ?? []) {
    entrants.push({ engine: `Csound ${variant}`, variant, ...csound.workload(name, { motion, frequencies, variant }) });
  }
  const scene = { voices: frequencies.map((frequency) => ({ frequency, gate: 1 })) };
  return { entrants, expected: oracle(playing.patch, COMPARED_BLOCKS * BLOCK, RATE, scene) };
}

async function measure(hosts: Host[], name: keyof typeof WORKLOADS, motion: Motion) {
  const { entrants, expected } = await entrantsFor(hosts, name, motion);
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

/** An engine that ran in several forms is shown at its fastest. */
function rowFor(host: string, { name, motion, results }) {
  const { title, voices } = WORKLOADS[name];
  const forms = results.filter((each) => (each.host ?? host) === host).toSorted((a, b) => a.cost - b.cost);
  const engines = new Set(results.map(({ engine }) => engine));
  const here = [...engines].map((engine) => forms.find((each) => each.engine === engine));
  const [ours] = here;
  const peers = here.filter(({ variant }) => variant);
  const lead = (rivals) => Math.min(...rivals.map(({ cost }) => cost)) / ours.cost;
  const target = voices > 1 ? 3 : 1.5;
  const cell = ({ cost, error, differs }) => `${figure(cost)} (${error.toFixed(0)}${differs ? ', **differs**' : ''})`;
  return {
    workload: `${voices} × ${title}, ${motion}`,
    ...Object.fromEntries(here.map((each) => [each.engine, cell(each)])),
    ...(peers.length > 0 && {
      'lead on accurate': times(lead(peers.filter(({ variant }) => variant !== 'fast'))),
      'lead on fastest': times(lead(peers)),
      speed: verdict(`${target}×`, lead(peers) >= target),
    }),
    error: verdict(`${TARGET_DECIBELS} dB`, ours.error < TARGET_DECIBELS),
  };
}

async function wholeInstrument(hosts: Host[]) {
  heading('One note of the whole vowel synth');
  remark('With its envelope, vibrato, breath and reverb.');
  const playing = { patch: readInstrument('vowel-synth'), notes: notesFor(1) };
  const costs = await race(await Promise.all(hosts.map((host) => patchRunner(host, playing))));
  table(hosts.map(({ name }, index) => ({ host: name, 'ns a sample': figure(costs[index]) })));
}

async function againstFof(hosts: Host[]) {
  heading(`One formant for ${TONE_SECONDS} s`);
  const csound = await openCsound();
  const recipe = { motion: 'rest', frequencies: notesFor(1).map(frequencyOf), variant: 'fast' };
  const runners = new Map();
  if (csound)
    runners
      .set('Csound fof', csound.workload('fof', recipe).run)
      .set('Csound ModFM, fast', csound.workload('formant', recipe).run);
  for (const host of hosts) {
    runners.set(`Sideband ModFM, ${host.name}`, await patchRunner(host, { patch: oneFormant(), notes: notesFor(1) }));
  }
  const costs = await race([...runners.values()], (TONE_SECONDS * RATE) / BLOCK);
  table(
    [...runners.keys()].map((engine, index) => ({
      engine,
      ms: figure((costs[index] * TONE_SECONDS * RATE) / 1e6),
      ...(csound && { 'lead on fof': times(costs[0] / costs[index]) }),
    })),
  );
}

/** A page can hold only about a hundred Wasm memories, so each comparison has hosts of its own. */
async function withHosts<Result>(use: (hosts: Host[]) => Promise<Result>) {
  const hosts = await Promise.all((await hostKinds()).map((open) => open()));
  try {
    return await use(hosts);
  } finally {
    await Promise.all(hosts.map((host) => host.close()));
  }
}

export async function peers() {
  heading('Beside Faust and Csound');
  const cases = [];
  for (const name of Object.keys(WORKLOADS).filter(isWanted)) {
    for (const motion of MOTIONS)
      cases.push({ name, motion, results: await withHosts((hosts) => measure(hosts, name, motion)) });
  }
  remark('Nanoseconds a voice-sample, and in brackets the RMS error in dB against the oracle over the first 0.25 s.');
  remark('Sideband has every knob live, and the leads are its own. "Fixed" has only the knobs that the peers have.');
  for (const name of new Set(cases.flatMap(({ results }) => results.flatMap(({ host }) => host ?? [])))) {
    remark(`In ${name}, with Csound native:`);
    table(cases.map((each) => rowFor(name, each)));
  }
  if (isWanted('vowel')) await withHosts(wholeInstrument);
  if (isWanted('fof')) await withHosts(againstFof);
}
