// The workloads in Faust. The voices of one program share their tables and controls.
import { FORMANTS, RATE, SWEEP, VIBRATO } from '../workloads.ts';
import { GLOTTIS, HILBERT, LARGEST_EXPONENT, LOG_ROOT, movesEverySample, type Recipe, tableBits } from './recipe.ts';

/** Phases are 32-bit integers, so that they wrap for nothing, and so do their multiples. */
const COMMON = `
  rate = ${RATE}.0;
  pi = ${Math.PI};
  turn = 4294967296.0;
  phasor(f) = int(f * (turn / rate) + 0.5) : + ~ _ : mem;
  // For a positive x. Faust would turn x * x into a call of pow.
  square(x) = x * abs(x);
  glide(from, by) = from + by * sweep;
  // The square of 2r/(1 - r^2), given the logarithm of r.
  index(logRoot) = 4 * g / square(1 - g) with { g = falling(-2 * logRoot); };
  carriers(p, ratio, level) = cosine(n * p) * (level - upper) + cosine(n * p + p) * upper
    with { held = latch(p, ratio); n = int(held); upper = level * (held - n); };
  dcblock(cutoff, x) = (1 - share) * (x - x') : + ~ *(1 - 2 * share)
    with { angle = cutoff * (pi / rate); share = angle / (1 + angle); };`;

const EXACT = `
  cosine(p) = cos(p * (2 * pi / turn));
  sine(p) = sin(p * (2 * pi / turn));
  haversine(p) = 0.5 - 0.5 * cosine(p);
  cosRadians(k, x) = cos(k * x);
  decay(k, x) = exp((0 - k) * x);
  falling(x) = exp(0 - x);`;

const SHAPES = `
  count = (+(1) ~ _) - 1;
  cosineShape(x) = cos(2 * pi * x);
  haversineShape(x) = square(sin(pi * x));
  decayShape(x) = exp(-${LARGEST_EXPONENT} * x);
  cosine(p) = cycle(cosineShape, p);
  sine(p) = cosine(p - ${2 ** 30});
  haversine(p) = cycle(haversineShape, p);
  decayPlace(k, x) = min(x * (k * size / ${LARGEST_EXPONENT}), size - 1.0);
  radiansPlace(k, x) = abs(x) * (k * size / (2 * pi));`;

const interpolated = (bits: number) => `${SHAPES}
  size = ${2 ** bits};
  table(shape, at) = rdtable(size + 1, shape(count / size), at);
  between(shape, at, share) = table(shape, at) + share * (table(shape, at + 1) - table(shape, at));
  cycle(shape, p) = between(shape, (p >> ${32 - bits}) & (size - 1), (p & ${2 ** (32 - bits) - 1}) * ${2 ** (bits - 32)});
  cosRadians(k, x) = between(cosineShape, int(at) & (size - 1), at - int(at)) with { at = radiansPlace(k, x); };
  decay(k, x) = between(decayShape, int(at), at - int(at)) with { at = decayPlace(k, x); };
  falling(x) = decay(1, x);`;

/** Entries are taken half a step on, so that truncating an index rounds it. */
const truncated = (bits: number) => `${SHAPES}
  size = ${2 ** bits};
  table(shape, at) = rdtable(size, shape((count + 0.5) / size), at);
  cycle(shape, p) = table(shape, (p >> ${32 - bits}) & (size - 1));
  cosRadians(k, x) = table(cosineShape, int(radiansPlace(k, x)) & (size - 1));
  decay(k, x) = table(decayShape, int(decayPlace(k, x)));
  falling(x) = exp(0 - x);`;

const MATHS = { exact: () => EXACT, interpolated, fast: truncated };

const EVERY_SAMPLE = `
  vibrato = 1 + ${VIBRATO.depth} * sine(phasor(${VIBRATO.hertz}));
  sweep = 0.5 + 0.5 * sine(phasor(${SWEEP.hertz}));
  latch(p, x) = select2(((p >= 0) & (p' < 0)) | (p' == 0), _, x) ~ _;`;

/** Faust moves whatever depends on sliders alone out of its loop. */
const EVERY_BLOCK = `
  vibrato = hslider("vibrato", 1, 0.5, 2, 0.001);
  sweep = hslider("sweep", 0.5, 0, 1, 0.001);
  latch(p, x) = x;`;

const eachFormant = (term: (formant: (typeof FORMANTS)[number]) => string) => FORMANTS.map(term).join(' + ');

const formants = (operator: string) => `
  voice(f) = ${eachFormant(({ center, travel, bandwidth, level }) => `formant(glide(${center}, ${travel}), ${bandwidth}, ${level})`)}
  with { p = phasor(f); period = 1 / f; ${operator} };`;

const allpasses = (coefficients: readonly number[]) => coefficients.map((each) => `allpass(${each})`).join(' : ');

/** Peaks are scaled by the series of e^-x I0(x): for small x in the formants, for large x in the wide band. */
export const vowelVoice = (formants: readonly { center: string; bandwidth: string; level: string }[]) => `
  trim = 1 / sqrt(${formants.map(({ level }) => `square(${level})`).join(' + ')});
  voice(f) = 0.2 * dcblock(25, glottis + ${formants
    .map(({ center, bandwidth, level }) => `formant(${center}, ${bandwidth}, ${level})`)
    .join(' + ')}) with {
    p = phasor(f);
    period = 1 / f;
    h = haversine(p);
    formant(center, bandwidth, level) = decay(k, h) * carriers(p, center * period, level * trim * peak) with {
      k = index(${LOG_ROOT.modfm} * f / max(bandwidth, f));
      q = square(k) / 16;
      peak = 1 / (falling(k / 2) * (1 + q * (1 + q * (0.25 + q * (1 / 36 + q / 576)))));
    };
    wide = index(f * ${LOG_ROOT.modfm / GLOTTIS.bandwidth});
    glottis = ${GLOTTIS.low} * decay(${GLOTTIS.index}, h)
      + decay(latch(p, wide), h) * (${GLOTTIS.wide} * sqrt(pi * wide) / (1 + 0.25 / wide));
  };`;

const VOICES = {
  modfm: formants(`formant(center, bandwidth, level) =
    decay(index(f * (${LOG_ROOT.modfm} / bandwidth)), haversine(p)) * carriers(p, center * period, level);`),

  paf: formants(`formant(center, bandwidth, level) =
    carriers(p, center * period, level * (1 + g) / (1 - g)) / (1 + index(logRoot) * haversine(p))
    with { logRoot = f * (${LOG_ROOT.paf} / bandwidth); g = falling(-2 * logRoot); };`),

  spsb: `
    allpass(c, x) = (\\(y).(c * (x + y') - x'')) ~ _;
    speed = ${1 - Math.exp((-2 * Math.PI * HILBERT.splitHertz) / RATE)};
    stage(carrier, k, signal) = (real + steady) * sine(p) + imag * cosine(p) with {
      p = phasor(carrier);
      even = cosRadians(k, signal);
      steady = even : seq(i, ${HILBERT.poles}, *(speed) : + ~ *(1 - speed) : mem);
      real = even - steady : ${allpasses(HILBERT.leading)};
      imag = even - steady : mem : ${allpasses(HILBERT.lagging)};
    };
    voice(f) = sine(phasor(f / 2)) : stage((floor(2000 / f + 0.5) - 2) * f / 2, glide(1, 2)) : stage(f, 2);`,

  // The mean is the large-argument series of e^-x I1(x), which is all that these notes need.
  saw: `
    voice(f) = pulse * step * (1 - 0.5 * (1 - 1')) : + ~ *(1 - corner * (2 * pi / rate)) : dcblock(corner) with {
      harmonics = rate / 2 / f;
      drive = glide(0.5, 0.5) * (harmonics - 2.55) * (0.368 + 0.0041 * sqrt(harmonics));
      k = square(drive);
      h = haversine(2 * phasor(f / 2));
      pulse = decay(k, h) * (1 - 2 * h) - (1 - 0.75 / k) / (drive * sqrt(pi));
      step = f * (2 * pi / rate) * (1 + 0.55 * drive);
      corner = 0.2 + 0.025 * f;
    };`,

  vowel: vowelVoice(
    FORMANTS.map((each) => ({
      center: `glide(${each.center}, ${each.travel})`,
      bandwidth: `glide(${each.bandwidth}, ${each.bandwidthTravel})`,
      level: `glide(${each.level}, ${each.levelTravel})`,
    })),
  ),
};

export function faustProgram(workload: keyof typeof VOICES, recipe: Recipe) {
  const voices = recipe.frequencies.map(
    (hertz, voice) => `voice(vibrato * hslider("note${voice}", ${hertz}, 20, 2000, 0.001))`,
  );
  return [
    COMMON,
    MATHS[recipe.variant](tableBits(workload)),
    movesEverySample(workload, recipe) ? EVERY_SAMPLE : EVERY_BLOCK,
    VOICES[workload],
    `process = ${voices.join(' + ')};`,
  ].join('\n');
}

/** Exact maths, with every control moving at every sample. */
export const EXACT_PRELUDE = COMMON + EXACT + EVERY_SAMPLE;

/** The same as `chains` in workloads.ts, with a slider for each knob that it sets. */
export const faustChains = (count: number) => `${COMMON} ${EXACT}
  tanh = ffunction(float tanhf|tanh|tanhl(float), <math.h>, "");
  chain(i) = hslider("gain%i", 0.01, 0, 1, 0.001)
    * tanh(hslider("drive%i", 2, 0, 10, 0.001) * sine(phasor(hslider("frequency%i", 55 + i, 20, 2000, 0.001))));
  process = par(i, ${count}, chain(i)) :> _;`;
