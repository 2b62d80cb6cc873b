// Version 0.1.0 wrote these files and rendered these levels: its instruments, its techniques, and copies of those.
// Its clocks ticked up to a sample off, which moves a few bands by a tenth of a dB.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { renderPatch } from '../../../patches/build/render.ts';
import { readPatch } from '../../../patches/files/read.ts';
import { octaveLevels, worstBand } from '../../support/measure.ts';
import { sampled } from '../../support/sweep.ts';

const STORED = JSON.parse(
  String(gunzipSync(readFileSync(`${import.meta.dirname}/../fixtures/version-1/sounds.json.gz`))),
);

test.each(sampled(STORED, 30))('$name keeps its sound at 48 kHz, within 0.2 dB in each octave', ({ file, levels }) => {
  const { left } = renderPatch(readPatch(file), { seconds: 1, notes: [45, 64] });
  const { error, where } = worstBand(octaveLevels(left, 48000), levels);
  expect(error, where).toBeLessThan(0.2);
});
