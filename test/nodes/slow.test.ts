// Small steps and poles near 1, where float32 would stall or drift.
import { describe, expect, test } from 'vitest';
import { renderChunks } from '../../engine/player/offline.ts';
import { compilePatch } from '../../patches/build/build.ts';
import { patchOf } from '../support/patches.ts';
import { play, renderLeft } from '../support/spectra.ts';
import { sweep } from '../support/sweep.ts';
import { Take } from '../support/take.ts';

const expectWithin = (share, value, expected) => expect(Math.abs(value / expected - 1)).toBeLessThan(share);

describe.each(sweep([44100, 48000, 192000], [192000]))('at %i Hz', (sampleRate) => {
  const timeUntil = (samples, holds) => (samples.findIndex(holds) + 1) / sampleRate;
  const envelope = (set, seconds) => play('adsr', { gate: 1, ...set }, { sampleRate, seconds });

  test('a decay of 10 s falls 60 dB in that time, and comes to rest at its sustain', () => {
    const samples = envelope({ attack: 0, decay: 10, sustain: 0.7 }, 20);
    expectWithin(
      0.001,
      timeUntil(samples, (x) => x < 0.7003),
      10,
    );
    expect(samples.at(-1)).toBeCloseTo(0.7, 5);
  });

  test('an attack of 30 s takes that long', () => {
    expectWithin(
      0.001,
      timeUntil(envelope({ attack: 30 }, 30.1), (x) => x === 1),
      30,
    );
  });

  /** What a node makes of a signal that stands at `from` for 10 ms and then at `to`. */
  function afterJump(it, { from, to, inlet = 'in', outlet = 'out', seconds }) {
    const nodes = {
      it,
      time: { type: 'adsr', set: { gate: 1, sustain: 1 } },
      jump: { type: 'formula', options: { expression: `t < 0.999 ? ${from} : ${to}` } },
    };
    const patch = patchOf(nodes, `time.out>jump.t jump.out>it.${inlet} it.${outlet}>out.left`);
    return renderLeft(patch, seconds + 0.01, sampleRate).subarray(0.01 * sampleRate);
  }

  test.each([
    ['a release', { type: 'adsr', set: { attack: 0, sustain: 1, release: 10 } }, 'gate', 0.001],
    ['a smoother', { type: 'smoother', set: { time: 10 } }, 'in', 0.01],
    ['a follower’s release', { type: 'envelope-follower', set: { attack: 0, release: 10 } }, 'in', 1 / Math.E],
  ])('%s of 10 s takes that long', (_, node, inlet, left) => {
    const samples = afterJump(node, { from: 1, to: 0, inlet, seconds: 10.1 });
    expectWithin(
      0.001,
      timeUntil(samples, (x) => x < left),
      10,
    );
  });

  test.each([
    [{ type: 'envelope-follower', set: { attack: 0.3 } }, 'out'],
    [{ type: 'envelope-follower', options: { mode: 'rms' }, set: { attack: 0.3 } }, 'out'],
    [{ type: 'one-pole', set: { cutoff: 0.5 } }, 'lowpass'],
    [{ type: 'svf', set: { cutoff: 1 } }, 'lowpass'],
  ])('%j arrives at a steady input', (node, outlet) => {
    expect(afterJump(node, { from: 0, to: 0.7, outlet, seconds: 4 }).at(-1)).toBeCloseTo(0.7, 5);
  });

  test('a glide of 2 s covers 99% in that time', () => {
    const patch = patchOf({ note: { type: 'note', set: { glide: 2 } } }, 'note.pitch>out.left', { mode: 'legato' });
    const take = new Take(patch, sampleRate).midi([0x90, 100, 127]);
    take.play(0.01);
    expectWithin(
      0.001,
      timeUntil(take.midi([0x90, 0, 127]).play(2.1), (pitch) => pitch < 1),
      2,
    );
  });

  test('an integrator keeps steps far smaller than its sum', () => {
    const samples = play('integrator', { in: 1e-8, leak: 0, start: 1 }, { sampleRate });
    expect(samples.at(-1)).toBeCloseTo(1 + 1e-8 * sampleRate, 6);
  });

  test('an LFO at 0.01 Hz is at its true phase', () => {
    const samples = play('lfo', { frequency: 0.01 }, { sampleRate, options: { shape: 'ramp' }, seconds: 5 });
    expect((samples.at(-1) + 1) / 2).toBeCloseTo(0.05, 6);
  });

  test('a track player at a thousandth of its speed is at its true place', () => {
    // Its blank track is one frame of 10 ms.
    expect(play('track-player', { speed: 0.001 }, { sampleRate, outlet: 'place', seconds: 5 }).at(-1)).toBeCloseTo(
      0.5,
      5,
    );
  });
});

/** How far, at worst, the rises of a patch's two channels are from every `periods` seconds. */
function worstTiming(patch, periods, seconds, sampleRate) {
  const [counts, wasHigh] = [
    [0, 0],
    [false, false],
  ];
  let [worst, done] = [0, 0];
  for (const { left, right } of renderChunks(compilePatch(patch, { sampleRate }).program, { seconds })) {
    [left, right].forEach((samples, side) => {
      let high = wasHigh[side];
      for (let index = 0; index < samples.length; index++) {
        if (samples[index] > 0 === high) continue;
        high = !high;
        if (high) worst = Math.max(worst, Math.abs((done + index) / sampleRate - counts[side]++ * periods[side]));
      }
      wasHigh[side] = high;
    });
    done += left.length;
  }
  counts.forEach((count, side) => expect(Math.abs(count - seconds / periods[side])).toBeLessThanOrEqual(1));
  return worst;
}

const [CLOCK_SECONDS, CLOCK_RATES] = [sweep(3600, 60), sweep([44100, 48000, 192000], [48000])];

describe.each(CLOCK_RATES)(`over ${CLOCK_SECONDS} s at %i Hz`, (rate) => {
  const clock = (tempo, division) => ({ type: 'clock', set: { tempo, division } });

  test.each([
    ['two divisions of one tempo', clock(120, 1), clock(120, 2), 'gate', [0.5, 0.25]],
    ['an odd tempo and a slow one', clock(133.3, 7), clock(20, 1), 'gate', [60 / 133.3 / 7, 3]],
    [
      'a clock and an LFO',
      clock(97, 3),
      { type: 'lfo', options: { shape: 'square' }, set: { frequency: 2 } },
      'out',
      [20 / 97, 0.5],
    ],
  ])('every tick of %s is within 0.2 ms of its true time', (_, a, b, outlet, periods) => {
    const patch = patchOf({ a, b }, `a.gate>out.left b.${outlet}>out.right`);
    expect(worstTiming(patch, periods, CLOCK_SECONDS, rate)).toBeLessThan(0.0002);
  });
});
