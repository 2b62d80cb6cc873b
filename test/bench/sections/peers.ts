// Every workload on every engine: its speed, and its error against the float64 interpreter.
import { BLOCK } from '../../../engine/program/limits.ts';
import { readInstrument } from '../../../patches/library/instruments.ts';
import { measure, rowFor, takeOf } from '../contest.ts';
import { type Host, hostKinds, patchRunner, runnerOf } from '../host/hosts.ts';
import { openCsound } from '../peers/csound.ts';
import { openFaust } from '../peers/faust.ts';
import { isWanted, race } from '../race.ts';
import { figure, heading, remark, table, times } from '../report.ts';
import { frequencyOf, type Motion, MOTIONS, notesFor, oneFormant, RATE, WORKLOADS } from '../workloads.ts';

/** The peers have no other knobs than these. */
const PEERS_KNOBS = ['vibrato.value', 'sweep.value'];
const TONE_SECONDS = 60;

async function inHost(host: Host, task: 'openPatch' | 'openFaust', what) {
  const source = await host.call(task, what);
  return { host: host.name, run: runnerOf(host, source), record: (blocks) => host.call('record', source, blocks) };
}

async function entrantsFor(hosts: Host[], name: keyof typeof WORKLOADS, motion: Motion) {
  const [faust, csound] = [await openFaust(), await openCsound()];
  const { frequencies, ...playing } = takeOf(name, motion);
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
  return entrants;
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
      cases.push({
        name,
        motion,
        results: await withHosts(async (hosts) => measure(await entrantsFor(hosts, name, motion), name, motion)),
      });
  }
  remark('Nanoseconds a voice-sample, and in brackets the RMS error in dB against the oracle over the first 0.25 s.');
  remark('Sideband has every knob live, and the leads are its own. "Fixed" has only the knobs that the peers have.');
  for (const name of new Set(cases.flatMap(({ results }) => results.flatMap(({ host }) => host ?? [])))) {
    remark(`In ${name}, with Csound native:`);
    const rows = cases.map((each) => {
      const fastest = each.motion === 'rest' && WORKLOADS[each.name].voices > 1 ? 1.6 : 1.1;
      return rowFor({ ...each, results: each.results.filter(({ host = name }) => host === name) }, { fastest });
    });
    table(rows);
  }
  if (isWanted('vowel')) await withHosts(wholeInstrument);
  if (isWanted('fof')) await withHosts(againstFof);
}
