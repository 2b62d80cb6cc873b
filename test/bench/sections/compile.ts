// From a patch to its first block, and what the blocks just after an edit cost.
import { setTimeout } from 'node:timers/promises';
import { median } from '../../../engine/analysis/tracks.ts';
import { BLOCK } from '../../../engine/program/limits.ts';
import { readInstrument } from '../../../patches/library/instruments.ts';
import { mean } from '../../support/measure.ts';
import { type Host, hostKinds, nodeHost, withHost } from '../host/hosts.ts';
import { faustChains } from '../peers/faust-programs.ts';
import { FAUST_VOWEL_SYNTH } from '../peers/faust-vowel-synth.ts';
import { openFaust } from '../peers/faust.ts';
import { options, repeat, ROUNDS } from '../race.ts';
import { figure, heading, percent, remark, table, times, verdict } from '../report.ts';
import { chains, NODES_A_CHAIN, notesFor, RATE } from '../workloads.ts';

const CHAINS = 667;
const LEAD_ON_FAUST = 30;
const FRESH_STARTS = options.quick ? 1 : 3;
/** In blocks after an edit. The first four hold the crossfade, in which both programs run. */
const WINDOWS = [0, 4, 12, 36, 108, 216];

const CASES = [
  {
    title: 'vowel synth',
    patch: () => readInstrument('vowel-synth'),
    targetMs: 10,
    warmUps: 20,
    longUse: 300,
    pauseMs: 100,
    faust: FAUST_VOWEL_SYNTH,
  },
  {
    title: `${figure(NODES_A_CHAIN * CHAINS)} nodes`,
    patch: () => chains(CHAINS),
    targetMs: 150,
    warmUps: 3,
    longUse: 20,
    pauseMs: 400,
    faust: faustChains(CHAINS),
  },
];

const total = ({ compile, start }) => compile + start;

/** The first compilation only warms Faust up. A comment makes each source new to its cache. */
async function timeFaust(source: string) {
  const faust = await openFaust();
  if (!faust) return undefined;
  faust.compile(CASES[0].faust, true);
  const timeOnce = async () => {
    const { module, milliseconds } = faust.compile(`// ${Math.random()}\n${source}`, true);
    return milliseconds + (await withHost(nodeHost, (host) => host.call('timeFaustStart', module)));
  };
  return median(await repeat(FRESH_STARTS, timeOnce));
}

/** Timed edits have a pause between them, as a person's do. Without one they compete with V8's work on the last. */
async function timeOurs(open: () => Promise<Host>, { patch, warmUps, longUse, pauseMs }: (typeof CASES)[number]) {
  const playing = { patch: patch(), notes: notesFor(1) };
  const once = (host: Host) => host.call('timeToPlayable', playing);
  const first = await repeat(FRESH_STARTS, () => withHost(open, once));
  return withHost(open, async (host) => {
    const after = async (edits: number) => {
      await repeat(edits, () => once(host));
      return repeat(ROUNDS, () => setTimeout(pauseMs).then(() => once(host)));
    };
    const [warm, late] = [await after(warmUps), await after(longUse - warmUps - ROUNDS)];
    const [compile, whole] = [median(warm.map((each) => each.compile)), median(warm.map(total))];
    return { host: host.name, first: median(first.map(total)), compile, warm: whole, late: median(late.map(total)) };
  });
}

async function afterEdit(host: Host) {
  const playing = { patch: { ...readInstrument('vowel-synth'), voices: 16 }, notes: notesFor(16) };
  const edits = await repeat(ROUNDS, () => host.call('loadsAfterEdit', playing, WINDOWS.at(-1)));
  const milliseconds = (blocks: number) => Math.round((1000 * blocks * BLOCK) / RATE);
  const cells = WINDOWS.slice(1).map((end, index) => [
    `${milliseconds(WINDOWS[index])}–${milliseconds(end)} ms`,
    percent(median(edits.map((loads) => mean(loads.slice(WINDOWS[index], end))))),
  ]);
  const worst = median(edits.map((loads) => Math.max(...loads)));
  return { host: host.name, ...Object.fromEntries(cells), 'worst block': percent(worst) };
}

export async function compile() {
  heading('From patch to playable');
  const kinds = await hostKinds();
  const rows = [];
  for (const each of CASES) {
    const faust = await timeFaust(each.faust);
    for (const open of kinds) {
      const { host, first, compile, warm, late } = await timeOurs(open, each);
      rows.push({
        patch: each.title,
        host,
        'first time': figure(first),
        warm: figure(warm),
        'of which compiling': figure(compile),
        'after long use': figure(late),
        time: verdict(`${each.targetMs} ms`, warm < each.targetMs),
        ...(faust && {
          Faust: figure(faust),
          lead: times(faust / warm),
          'against Faust': verdict(`${LEAD_ON_FAUST}×`, faust / warm >= LEAD_ON_FAUST),
        }),
      });
    }
  }
  remark(
    'Milliseconds to compile, load into a player and compute one block. The targets are held against the warm time.',
  );
  remark('Faust is warm and in Node. It compiles the same parts with the same knobs, for one voice.');
  table(rows);

  heading('Just after an edit');
  remark('The share of real time that 16 voices of the vowel synth take, by the time since a new module took over.');
  const loads = [];
  for (const open of kinds) loads.push(await withHost(open, afterEdit));
  table(loads);
}
