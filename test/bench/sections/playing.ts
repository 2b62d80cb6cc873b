// What moving controls cost, beside the same notes held still.
import { readInstrument } from '../../../patches/library/instruments.ts';
import { decibels, rms } from '../../support/measure.ts';
import { type Host, hostKinds, patchRunner, withHost } from '../host/hosts.ts';
import { isWanted, race } from '../race.ts';
import { figure, heading, remark, table, times, verdict } from '../report.ts';
import { notesFor, WORKLOADS } from '../workloads.ts';

const MOST = 1.5;
const TARGET_DECIBELS = -90;
const COMPARED_BLOCKS = 375;

const instrument = (name, voices, knob) => ({ name, patch: readInstrument(name), voices, knob });
const workload = (name) => ({ name, patch: WORKLOADS[name].patch('rest', 16), voices: 16, knob: 'sweep.value' });

/** Against the same performance with every sample computed in full. */
async function errorOf(host: Host, playing) {
  const record = async (exact) =>
    host.call('record', await host.call('openPatch', { ...playing, exact }), COMPARED_BLOCKS);
  const [live, exact] = [await record(false), Float64Array.from(await record(true))];
  return decibels(rms(exact.map((sample, index) => sample - live[index])) / rms(exact));
}

async function rowFor(host: Host, { name, patch, voices, knob }) {
  const held = { patch, notes: notesFor(voices) };
  const ways = Object.entries({
    bend: { ...held, gesture: 'bend' },
    wheel: { ...held, gesture: 'wheel' },
    knob: { ...held, turning: knob },
    MPE: { ...held, gesture: 'mpe' },
  });
  const runners = [await patchRunner(host, held)];
  let error = -Infinity;
  for (const [, playing] of ways) {
    runners.push(await patchRunner(host, playing));
    error = Math.max(error, await errorOf(host, playing));
  }
  const [still, ...costs] = await race(runners);
  return {
    notes: `${voices} × ${name}`,
    'still, ns a sample': figure(still),
    ...Object.fromEntries(ways.map(([way], index) => [way, times(costs[index] / still)])),
    speed: verdict(`${MOST}×`, Math.max(...costs) <= MOST * still),
    'worst error': `${figure(error)} dB`,
    error: verdict(`${TARGET_DECIBELS} dB`, error < TARGET_DECIBELS),
  };
}

export async function playing() {
  const cases = [
    instrument('vowel-synth', 8, 'voice.brightness'),
    instrument('vowel-synth', 1, 'voice.brightness'),
    workload('modfm'),
    workload('spsb'),
    workload('saw'),
  ];
  for (const open of await hostKinds()) {
    const rows = [];
    for (const each of cases.filter(({ name }) => isWanted(name))) {
      rows.push(await withHost(open, async (host) => ({ host: host.name, ...(await rowFor(host, each)) })));
    }
    heading('Playing, beside holding still');
    remark('Bend comes 100 times a second, the wheel 50, a knob 62, and for MPE three gestures 100 times a voice.');
    table(rows);
  }
}
