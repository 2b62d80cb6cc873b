// What compiling buys: the instruments wired by hand, as Wasm and on the interpreter.
import { interpret } from '../../../engine/signal/interpret.ts';
import { BLOCK } from '../../../engine/program/limits.ts';
import { buildPatch } from '../../../patches/build/build.ts';
import { instrumentNames, readInstrument } from '../../../patches/library/instruments.ts';
import { nodeHost, patchRunner, withHost } from '../host/hosts.ts';
import { race } from '../race.ts';
import { figure, heading, percent, remark, table, times } from '../report.ts';
import { frequencyOf, RATE } from '../workloads.ts';

const NOTE = 48;

function interpreterRunner(patch) {
  const { circuit } = buildPatch(patch, { sampleRate: RATE });
  return (blocks: number) => {
    const started = performance.now();
    interpret(circuit, blocks * BLOCK, { voices: [{ frequency: frequencyOf(NOTE), pitch: NOTE, gate: 1 }] });
    return performance.now() - started;
  };
}

export async function instruments() {
  heading('The instruments wired by hand');
  remark('Nanoseconds a sample for one note, in Node.');
  const rows = [];
  await withHost(nodeHost, async (host) => {
    for (const instrument of instrumentNames().filter((name) => name.endsWith('-by-hand'))) {
      const patch = readInstrument(instrument);
      const [wasm, interpreter] = await race([
        await patchRunner(host, { patch, notes: [NOTE] }),
        interpreterRunner(patch),
      ]);
      rows.push({
        instrument,
        Wasm: figure(wasm),
        interpreter: figure(interpreter),
        ratio: times(interpreter / wasm),
        'Wasm, share of a core': percent((wasm * RATE) / 1e9),
      });
    }
  });
  table(rows);
}
