import { existsSync, readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readSound } from '../../../engine/media/sound-reader.ts';
import { readWav } from '../../../engine/media/wav-reader.ts';
import { besselJ } from '../../support/bessel.ts';
import { useCommand } from '../../support/command.ts';
import { amplitudeAt, decibels, largestDifference, peak, strongestOther } from '../../support/measure.ts';
import { midiFile, noteOff, noteOn } from '../../support/midi.ts';
import { patchText } from '../../support/patches.ts';
import { longTest, sampled, SWEPT_RATES } from '../../support/sweep.ts';

const { sideband, write, read, pathOf, folder } = useCommand();
const out = { type: 'output' };

function render(...args) {
  const { status, stderr } = sideband('render', ...args, '-o', 'out.wav');
  expect(status, stderr).toBe(0);
  return { ...readWav(read('out.wav')), stderr };
}

describe.each(SWEPT_RATES)('a wired SpSB stage at %i Hz, with carrier 5000, modulator 200 and index 5', (rate) => {
  test.each([
    ['even', 'cos', 0],
    ['odd', 'sin', 1],
  ])('has %s sidebands of 2·Jn(5), and nothing else above −80 dB', (_, shape, parity) => {
    const nodes = {
      modulator: { type: 'oscillator', set: { frequency: 200 } },
      carrier: { type: 'oscillator', set: { frequency: 5000 } },
      shaper: { type: 'waveshaper', options: { shape }, set: { drive: 5 } },
      pair: { type: 'hilbert' },
      a: { type: 'ringmod' },
      b: { type: 'ringmod' },
      upper: { type: 'add' },
      lower: { type: 'subtract' },
      out,
    };
    const cables = `modulator.sin>shaper.in shaper.out>pair.in pair.real>a.a carrier.sin>a.b pair.imag>b.a carrier.cos>b.b
      a.out>upper.a b.out>upper.b a.out>lower.a b.out>lower.b upper.out>out.left lower.out>out.right`;
    write('stage.json', patchText(nodes, cables));
    const { channels } = render('stage.json', '--seconds', '1.5', '--rate', String(rate));
    [1, -1].forEach((side, channel) => {
      const steady = channels[channel].subarray(-rate);
      const lines = [0, 2, 4, 6, 8, 10, 12, 14]
        .map((n) => n + parity)
        .map((n) => [5000 + side * 200 * n, (n ? 2 : 1) * besselJ(n, 5)]);
      for (const [frequency, amplitude] of lines.slice(0, 7)) {
        expect(Math.abs(decibels(amplitudeAt(steady, frequency, rate) / amplitude)), `${frequency} Hz`).toBeLessThan(
          0.05,
        );
      }
      expect(
        decibels(
          strongestOther(
            steady,
            lines.map(([frequency]) => frequency),
            rate,
          ).amplitude,
        ),
      ).toBeLessThan(-80);
    });
  });
});

write(
  'tone.json',
  patchText({ tone: { type: 'oscillator' }, level: { type: 'gain' }, out }, 'tone.cos>level.in level.out>out.left'),
);
write(
  'keys.json',
  patchText(
    { note: { type: 'note' }, env: { type: 'adsr', set: { sustain: 1, release: 0.6 } }, out },
    'note.gate>env.gate env.out>out.left',
  ),
);
const cosine = (level, length) =>
  Float64Array.from({ length }, (_, n) => level * Math.cos((2 * Math.PI * 375 * n) / 48000));

test.each([
  ['f32', 3, 1e-5],
  ['s24', 0.5, 2e-6],
  ['s16', 0.5, 2 ** -16 + 2e-6],
])('%s holds exactly what the patch computes, from the first sample to the last', (format, level, step) => {
  const { channels, sampleRate, stderr } = render(
    'tone.json',
    '--seconds',
    '0.25',
    '--format',
    format,
    '--set',
    'tone.frequency=375',
    '--set',
    `level.gain=${level}`,
  );
  expect([sampleRate, channels.length, channels[0].length, stderr]).toEqual([48000, 2, 12000, '']);
  expect(largestDifference(channels[1], cosine(level, 12000))).toBeLessThan(step);
});

longTest('an integer format that clips says so', () => {
  const { channels, stderr } = render('tone.json', '--format', 's16', '--set', 'level.gain=2');
  expect(peak(channels[0])).toBe(1);
  expect(stderr).toMatch(/\d+ samples clipped/);
});

test('a blow-up is silenced and its node named', () => {
  write(
    'nan.json',
    patchText({ root: { type: 'formula', options: { expression: 'sqrt(-1)' } }, out }, 'root.out>out.left'),
  );
  const { channels, stderr } = render('nan.json', '--seconds', '0.1');
  expect(peak(channels[0])).toBe(0);
  expect(stderr).toContain('Node "root" blew up');
});

longTest('--note holds throughout', () => {
  expect(render('keys.json', '--note', '60', '--note', '64', '--seconds', '1').channels[0].at(-1)).toBe(2);
});

test('--midi leaves a song’s drums out and says so, and --channels brings them back', () => {
  const drum = [noteOn(0, 36), noteOff(100, 36)].map((event) => ({ ...event, channel: 9 }));
  write('song.mid', midiFile([[noteOn(50, 60), noteOff(50, 60)], drum]));
  const flags = ['keys.json', '--midi', 'song.mid', '--seconds', '0.2'];
  expect(sideband('render', ...flags, '-o', 'song.wav').stderr).toContain('drums on channel 10 are left out');
  const sounds = (...more) => render(...flags, ...more).channels[0].some((sample) => sample !== 0);
  expect([sounds(), sounds('--channels', '1,10')]).toEqual([false, true]);
});

longTest('--midi without --seconds lasts until the release has fallen 100 dB', () => {
  write('note.mid', midiFile([[noteOn(0, 60), noteOff(100, 60)]]));
  const seconds = render('keys.json', '--midi', 'note.mid').channels[0].length / 48000;
  expect(seconds).toBeGreaterThanOrEqual(0.5 + 1);
  expect(seconds).toBeLessThan(0.5 + 1.1);
});

test('--input feeds input nodes, for as long as the file lasts', () => {
  sideband('render', 'tone.json', '-o', 'in.wav', '--rate', '44100', '--seconds', '0.5');
  write('through.json', patchText({ mic: { type: 'input' }, out }, 'mic.right>out.left'));
  const [left] = render('through.json', '--input', 'in.wav').channels;
  expect(left.length).toBe(24000);
  expect(amplitudeAt(left, 220, 48000)).toBeCloseTo(1, 3);
});

longTest('a patch that listens warns unless it is given an input', () => {
  write('listens.json', patchText({ mic: { type: 'input' }, out }, 'mic.left>out.left'));
  expect(render('listens.json', '--seconds', '0.1').stderr).toContain('Try --input');
  write('heard.wav', read('out.wav'));
  expect(render('listens.json', '--input', 'heard.wav').stderr).toBe('');
});

longTest('a FLAC file holds the samples of a WAV file, and is read as an input', async () => {
  const { channels } = render('tone.json', '--seconds', '0.1', '--dither');
  sideband('render', 'tone.json', '--seconds', '0.1', '--dither', '-o', 'tone.FLAC');
  expect(String(read('tone.FLAC').subarray(0, 4))).toBe('fLaC');
  expect((await readSound(read('tone.FLAC'))).channels).toEqual(channels);
  expect(channels[0]).not.toEqual(channels[1]);
});

test.each(sampled(['lame.mp3', 'oggenc.ogg', 'opusenc.opus', 'flac.flac'], 2))('--input reads %s', (name) => {
  write('right.json', patchText({ mic: { type: 'input' }, out }, 'mic.right>out.left'));
  const [left] = render('right.json', '--input', resolve('test/engine/media/fixtures', name)).channels;
  expect(amplitudeAt(left, 1000, 48000)).toBeCloseTo(0.25, 1);
});

test('--note takes a name, and --set an option', () => {
  const nodes = { note: { type: 'note' }, shaper: { type: 'waveshaper', set: { in: 0, drive: 1 } }, out };
  write('named.json', patchText(nodes, 'note.frequency>out.left shaper.out>out.right'));
  const { channels } = render('named.json', '--note', 'Bb3', '--set', 'shaper.shape=cos', '--seconds', '0.01');
  expect(channels[0].at(-1)).toBeCloseTo(440 * 2 ** (-11 / 12), 3);
  expect(channels[1].at(-1)).toBeCloseTo(1, 5);
});

test.each(
  sampled(
    [
      [['missing.json'], 'no file or library instrument "missing.json"'],
      [['modfm-saw-by-hnd'], 'Did you mean "modfm-saw-by-hand"?'],
      [['.'], 'it is a folder'],
      [['tone.json', '--set', 'tone.frequncy=1'], 'Did you mean "frequency"?'],
      [['tone.json', '--set', 'level.in=1'], 'the cable from tone.cos replaces that knob'],
      [['tone.json', '--set', 'tone.frequency=high'], 'must be a number'],
      [['tone.json', '--seconds', '-1'], 'more than 0'],
      [['tone.json', '--seconds', '1e9'], 'at most 10800 seconds'],
      [['tone.json', '--rate', '5'], 'from 8000 to 384000'],
      [['tone.json', '--format', 'mp3'], 'f32, s24, s16'],
      [['tone.json', '-o', 'tone.mp3'], 'End the name in .wav or .flac'],
      [['keys.json', '--note', 'H4'], 'a name such as C4'],
      [['keys.json', '--midi', 'tone.json'], 'not a Standard MIDI File'],
      [['tone.json', '-o', 'nowhere/out.wav'], 'Cannot write nowhere/out.wav: there is no such file or folder'],
    ],
    2,
  ),
)('render %j fails with its cause, and leaves the old file', (args, cause) => {
  write('kept.wav', 'old');
  const { status, stderr } = sideband('render', '-o', 'kept.wav', ...args);
  expect([status, String(read('kept.wav'))]).toEqual([1, 'old']);
  expect(stderr).toContain(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(existsSync(pathOf('nowhere')) || readdirSync(folder).some((name) => name.endsWith('.part'))).toBe(false);
});
