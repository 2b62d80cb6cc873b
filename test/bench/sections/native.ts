// Exported C beside native Faust and Csound, and a render beside Csound.
import { Player } from '../../../engine/player/player.ts';
import { BLOCK } from '../../../engine/program/limits.ts';
import { compilePatch } from '../../../patches/build/build.ts';
import { measure, rowFor, takeOf } from '../contest.ts';
import { openCompiler, openNativeFaust, sidebandProgram } from '../native/programs.ts';
import { openCsound } from '../peers/csound.ts';
import { isWanted } from '../race.ts';
import { heading, remark, table } from '../report.ts';
import { MOTIONS, RATE, WORKLOADS } from '../workloads.ts';

const TARGETS = { rest: { fastest: 2, accurate: 5 }, moving: { fastest: 1 } };

const csoundEntrants = (csound, name, recipe) =>
  (csound?.variants ?? []).map((variant) => ({
    engine: `Csound ${variant}`,
    variant,
    ...csound.workload(name, { ...recipe, variant }),
  }));

/** As `sideband render` has it: every sample in full, with the same bits on every machine. */
function render({ patch, notes }) {
  const player = new Player(RATE);
  player.load(compilePatch(patch, { sampleRate: RATE }).program);
  player.send(notes.map((first) => ({ time: 0, status: 0x90, first, second: 127 })));
  const record = (blocks: number) => {
    const channels = [0, 1].map(() => new Float32Array(blocks * BLOCK));
    player.render(channels);
    return channels[0];
  };
  const run = (blocks: number) => {
    const started = performance.now();
    record(blocks);
    return performance.now() - started;
  };
  return { engine: 'sideband render', record, run };
}

export async function native() {
  heading('Native');
  const [hasCompiler, faust, csound] = [await openCompiler(), await openNativeFaust(), await openCsound()];
  const rows = [];
  for (const name of hasCompiler ? Object.keys(WORKLOADS).filter(isWanted) : []) {
    for (const motion of MOTIONS) {
      const { patch, notes, frequencies } = takeOf(name, motion);
      const entrants = [
        { engine: 'Sideband', ...sidebandProgram(patch, notes) },
        { engine: 'Sideband, 4 lanes', ...sidebandProgram(patch, notes, '') },
        ...(faust?.variants ?? []).flatMap((variant) =>
          faust
            .programs(name, { motion, frequencies, variant })
            .map((program) => ({ engine: `Faust ${variant}`, variant, ...program })),
        ),
        ...csoundEntrants(csound, name, { motion, frequencies }),
      ];
      rows.push(rowFor({ name, motion, results: await measure(entrants, name, motion) }, TARGETS[motion]));
    }
  }
  remark('Nanoseconds a voice-sample, and in brackets the RMS error in dB against the oracle over the first 0.25 s.');
  if (rows.length > 0) table(rows);

  if (!isWanted('render')) return;
  const take = takeOf('modfm', 'rest');
  const entrants = [
    render(take),
    ...csoundEntrants(csound, 'modfm', { motion: 'rest', frequencies: take.frequencies }),
  ];
  table([rowFor({ name: 'modfm', motion: 'rest', results: await measure(entrants, 'modfm', 'rest') }, { fastest: 3 })]);
}
