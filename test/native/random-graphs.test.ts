import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generateC } from '../../engine/c/generate.ts';
import { Player } from '../../engine/player/player.ts';
import { compileToWasm } from '../../engine/wasm/generate.ts';
import { buildNative, errorOf, SANITIZED } from '../support/native.ts';
import { build, graphs, NOTES } from '../support/random-graphs.ts';

const [FRAMES, TURNED_AT] = [3000, 1000];
const BUILDS = [SANITIZED, ...['-msse2', '-mavx2', '-march=native'].map((width) => ({ flags: ['-O3', width] }))];

test.each([...fc.sample(graphs, { seed: 1, numRuns: 36 }).entries()])(
  'random graph %i in C is within −100 dB of WebAssembly, as knobs turn and a note ends',
  (number, graph) => {
    const { sampleRate, voices, units } = graph;
    const { circuit } = build(graph);
    const controls = units.flatMap(({ value }, index) =>
      Object.entries({ knob: value / 64, frequency: 37 * value }).map(([inlet, value]) => ({
        ...{ name: `${index}.${inlet}`, label: '', unit: '', min: 0, max: 1, logarithmic: false },
        value,
      })),
    );
    const turned = controls.filter((_, index) => index % 6 === 0).map(({ name }) => name);
    const messages = [
      ...NOTES.slice(0, voices).map((first) => ({ time: 0, status: 0x90, first, second: 127 })),
      { time: 2000 / sampleRate, status: 0x80, first: NOTES[0], second: 0 },
    ];

    const player = new Player(sampleRate);
    player.load(compileToWasm(circuit, { sampleRate, voices, mode: 'poly' }));
    player.send(messages);
    const expected = new Float32Array(FRAMES);
    player.render([expected.subarray(0, TURNED_AT)]);
    for (const name of turned) player.setKnob(name, 0.5);
    player.render([expected.subarray(TURNED_AT)]);

    const instrument = { title: '', voices, mode: 'poly', controls, panelControls: 0, presets: new Map(), learnt: [] };
    const files = generateC({ ...instrument, circuits: [circuit] }, { prefix: 'synth', headerFile: 'synth.h' });
    const script = turned.map((name) => [TURNED_AT, 'set', name, 0.5]);
    const take = { seconds: FRAMES / sampleRate, sampleRate, block: 1 + ((number * 37) % 300), messages, script };
    for (const settings of [BUILDS[0], BUILDS[1 + (number % 3)]])
      expect(errorOf(buildNative(files, settings)(take).left, expected), settings.flags.join(' ')).toBeLessThan(-100);
  },
);
