import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compileToWasm } from '../../../engine/wasm/generate.ts';
import { Player } from '../../../engine/player/player.ts';
import { interpret } from '../../../engine/signal/interpret.ts';
import { largestDifference, peak } from '../../support/measure.ts';
import { build, graphs, NOTES } from '../../support/random-graphs.ts';
import { sweep } from '../../support/sweep.ts';

const FRAMES = 700;

function play(circuit, { sampleRate, voices, ...settings }, blocks = [FRAMES], perform = () => {}) {
  const player = new Player(sampleRate);
  player.load(compileToWasm(circuit, { ...settings, sampleRate, voices, mode: 'poly' }));
  player.send(NOTES.slice(0, voices).map((note) => ({ time: 0, status: 0x90, first: note, second: 127 })));
  const channels = [new Float32Array(FRAMES), new Float32Array(FRAMES)];
  player.render(channels.map((channel) => channel.subarray(0, 1)));
  perform(player);
  for (let done = 1, block = 0; done < FRAMES; done += blocks[block++ % blocks.length]) {
    player.render(channels.map((channel) => channel.subarray(done, done + blocks[block % blocks.length])));
  }
  return channels;
}

describe('random graphs', () => {
  test('compiled code is within −100 dB of the float64 interpreter', () => {
    const numRuns = sweep(200, 30);
    const seen = { cycles: 0, sound: 0, interpolated: 0 };
    const agrees = fc.property(graphs, (graph) => {
      const { circuit, delayedWires } = build(graph);
      const voices = NOTES.slice(0, graph.voices).map((note, index) => ({
        index,
        frequency: 440 * 2 ** ((note - 69) / 12),
      }));
      const expected = [...interpret(circuit, FRAMES, { voices }).values()];
      const [exact, interpolated] = [false, true].map((interpolated) => play(circuit, { ...graph, interpolated }));
      for (const channels of [exact, interpolated]) {
        channels.forEach((channel, side) => expect(largestDifference(channel, expected[side])).toBeLessThan(1e-5));
      }
      seen.interpolated += Number(largestDifference(exact[0], interpolated[0]) > 0);
      seen.cycles += Number(delayedWires.length > 0);
      seen.sound += Number(peak(expected[0]) > 0.01);
    });
    fc.assert(agrees, { seed: 1, numRuns });
    expect(Math.min(seen.cycles, seen.sound)).toBeGreaterThan(numRuns / 2);
    expect(seen.interpolated).toBeGreaterThan(numRuns / 4);
  });

  test('a compact module gives the same samples', () => {
    const same = fc.property(graphs, (graph) => {
      const { circuit } = build(graph);
      const [usual, compact] = [false, true].map((compact) => play(circuit, { ...graph, compact }));
      compact.forEach((channel, side) => expect(largestDifference(channel, usual[side])).toBe(0));
    });
    fc.assert(same, { seed: 3, numRuns: sweep(50, 20) });
  });

  test('where blocks are split changes no sample, even while knobs turn and notes end', () => {
    const blockSizes = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 });
    const unaffected = fc.property(graphs, blockSizes, (graph, blocks) => {
      const { circuit } = build(graph);
      const perform = (player) => {
        graph.units.forEach((_, index) => index % 3 === 0 && player.setKnob(`${index}.knob`, 0.5));
        player.send([{ time: 0.003, status: 0x80, first: NOTES[0], second: 0 }]);
      };
      for (const action of [undefined, perform]) {
        const whole = play(circuit, graph, undefined, action);
        play(circuit, graph, blocks, action).forEach((channel, side) =>
          expect(largestDifference(channel, whole[side])).toBe(0),
        );
      }
    });
    fc.assert(unaffected, { seed: 2, numRuns: sweep(50, 20) });
  });
});
