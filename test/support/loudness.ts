// Loudness by ITU-R BS.1770, at 48 kHz.
const RATE = 48000;
/** The K-weighting's shelf and high-pass: b0, b1, b2, a1, a2. */
const STAGES = [
  [1.53512485958697, -2.69169618940638, 1.19839281085285, -1.69065929318241, 0.73248077421585],
  [1, -2, 1, -1.99004745483398, 0.99007225036621],
];

function weighted(samples: Float32Array) {
  const result = Float64Array.from(samples);
  for (const [b0, b1, b2, a1, a2] of STAGES) {
    for (let n = 0, first = 0, second = 0; n < result.length; n++) {
      const x = result[n];
      result[n] = b0 * x + first;
      first = b1 * x - a1 * result[n] + second;
      second = b2 * x - a2 * result[n];
    }
  }
  return result;
}

const average = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Integrated and gated, in LUFS. */
export function loudness({ left, right }: { left: Float32Array; right: Float32Array }) {
  const sides = [left, right].map(weighted);
  const tenths = Array.from({ length: Math.floor((10 * left.length) / RATE) }, (_, tenth) => {
    let sum = 0;
    for (const side of sides) for (let n = (tenth * RATE) / 10; n < ((tenth + 1) * RATE) / 10; n++) sum += side[n] ** 2;
    return sum / (RATE / 10);
  });
  const blocks = tenths.slice(3).map((_, start) => average(tenths.slice(start, start + 4)));
  const audible = blocks.filter((power) => power > 10 ** ((-70 + 0.691) / 10));
  const gate = average(audible) / 10;
  return -0.691 + 10 * Math.log10(average(audible.filter((power) => power > gate)));
}
