// The workloads in Csound. Instrument 1 computes what the voices share, and instrument 2 is a voice.
// A variable written `?name` runs at the rate of the controls: a-rate if they move at every sample, or k-rate.
import { BLOCK } from '../../../engine/program/limits.ts';
import { FORMANTS, RATE, SWEEP, VIBRATO } from '../workloads.ts';
import { GLOTTIS, HILBERT, LARGEST_EXPONENT, LOG_ROOT, movesEverySample, type Recipe, tableBits } from './recipe.ts';

const INTERPOLATED_BITS = 16;
const lines = <Item>(items: readonly Item[], line: (item: Item, index: number) => string) => items.map(line).join('\n');

/** The opcodes and idioms that suit a recipe. */
function dialect(workload: string, recipe: Recipe) {
  const isMoving = recipe.motion === 'moving';
  const [table, oscil] = recipe.variant === 'fast' ? ['table', 'oscil'] : ['tablei', 'poscil'];
  const isAudioRate = movesEverySample(workload, recipe);
  const latch = (name: string) => (isAudioRate ? `${name} samphold ${name}, awrap` : '');
  return {
    table,
    oscil,
    latch,
    rate: isAudioRate ? 'a' : 'k',
    lfo: (hertz: number) =>
      isMoving ? `poscil:?(1, ${hertz}, gisine, ${isAudioRate ? 0 : (hertz * BLOCK) / 2 / RATE})` : 'k(0)',

    /** Gives `ahaversine`, and what `carriers` needs. */
    fundamental: isMoving
      ? `${isAudioRate ? 'astart mpulse 1, 0\naphase, anext syncphasor ?f, a(0)\nawrap = delay1(anext) + astart' : 'aphase phasor ?f'}
         ahaversine ${table} aphase, gihaversine, 1`
      : `ahaversine ${oscil} 1, ?f, gihaversine`,

    /** Free oscillators are cheapest, but stay in phase only while the harmonic number rests. */
    carriers: (center: string, level: string) => `
      ?ratio = ${center} / ?f
      ${latch('?ratio')}
      ?n = int(?ratio)
      ?level = ${level}
      ?upper = ?level * (?ratio - ?n)
      ${
        isMoving
          ? `alower = aphase * ?n
             acarriers ${isAudioRate ? 'maca' : 'mac'} ?level - ?upper, ${table}:a(alower, gicosine, 1, 0, 1), ?upper, ${table}:a(alower + aphase, gicosine, 1, 0, 1)`
          : `acarriers = ${oscil}:a(?level - ?upper, ?n * ?f, gicosine) + ${oscil}:a(?upper, (?n + 1) * ?f, gicosine)`
      }`,

    decay: (index: string) => `${table}:a(ahaversine * (${index} * giscale), gidecay)`,
  };
}

type Dialect = ReturnType<typeof dialect>;

/** Sets `?k` to the square of 2r/(1 − r²), and `?g` to r². */
const index = (logRoot: string) => `?g = exp(${logRoot})\n?rest = 1 - ?g\n?k = 4 * ?g / (?rest * ?rest)`;
const centers = lines(FORMANTS, ({ center, travel }, n) => `g?center${n} = ${center} + ${travel} * g?sweep`);

function spsbStage({ table, oscil }: Dialect, carrier: string, depth: string) {
  const chain = (name: string, coefficients: readonly number[]) =>
    lines(coefficients, (c) => `${name} biquad ${name}, ${c}, 0, -1, 1, 0, ${-c}`);
  return `aeven ${table} asum * (${depth} / (2 * $M_PI)), gicosine, 1, 0, 1
    asteady tonex aeven, ${HILBERT.splitHertz}, ${HILBERT.poles}
    asteady delay asteady, ${HILBERT.poles} / sr
    areal = aeven - asteady
    aimag delay1 areal
    ${chain('areal', HILBERT.leading)}
    ${chain('aimag', HILBERT.lagging)}
    ?carrier = ${carrier}
    asum = ${oscil}:a(areal + asteady, ?carrier, gisine) + ${oscil}:a(aimag, ?carrier, gicosine)`;
}

/** Adds a term to `asum`; the first one starts it. */
const gather = (n: number, term: string) => (n === 0 ? `asum = ${term}` : `asum += ${term}`);

function modfmFormants({ fundamental, carriers, decay }: Dialect, formants: typeof FORMANTS) {
  const formant = ({ bandwidth, level }, n: number) => `${index(`?f * ${(2 * LOG_ROOT.modfm) / bandwidth}`)}
    ${carriers(`g?center${n}`, String(level))}
    ${gather(n, `acarriers * ${decay('?k')}`)}`;
  return { shared: centers, voice: `${fundamental}\n${lines(formants, formant)}` };
}

const INSTRUMENTS = {
  modfm: (words: Dialect) => modfmFormants(words, FORMANTS),
  formant: (words: Dialect) => modfmFormants(words, FORMANTS.slice(0, 1)),

  /** With the grain of Csound's manual: a rise of 3 ms, a length of 20 ms and a decay of 7 ms. */
  fof: () => ({
    shared: centers,
    voice: `irise ftgen 0, 0, 1024, 19, 0.5, 0.5, 270, 0.5
      asum fof 1, kf, gkcenter0, 0, ${FORMANTS[0].bandwidth}, 0.003, 0.02, 0.007, 8, gisine, irise, p3`,
  }),

  paf: ({ fundamental, carriers }: Dialect) => ({
    shared: centers,
    voice: `${fundamental}\n${lines(
      FORMANTS,
      ({ bandwidth, level }, n) => `${index(`?f * ${(2 * LOG_ROOT.paf) / bandwidth}`)}
        ${carriers(`g?center${n}`, `${level} * (1 + ?g) / ?rest`)}
        ${gather(n, 'acarriers / (1 + ?k * ahaversine)')}`,
    )}`,
  }),

  spsb: (words: Dialect) => ({
    shared: 'g?index = 1 + 2 * g?sweep',
    voice: `?half = ?f / 2
      asum ${words.oscil} 1, ?half, gisine
      ${spsbStage(words, '(int(2000 / ?f + 0.5) - 2) * ?half', 'g?index')}
      ${spsbStage(words, '?f', '2')}`,
  }),

  saw: ({ oscil, decay, rate }: Dialect) => ({
    shared: 'g?brightness = 0.5 + 0.5 * g?sweep\ngafirst = 1 - mpulse:a(0.5, 0)',
    voice: `?harmonics = (sr / 2) / ?f
      ?drive = g?brightness * (?harmonics - 2.55) * (0.368 + 0.0041 * sqrt(?harmonics))
      ?k = ?drive * ?drive
      ?step = ?f * (2 * $M_PI / sr) * (1 + 0.55 * ?drive)
      ?mean = (1 - 0.75 / ?k) / (?drive * sqrt($M_PI))
      ahaversine ${oscil} 1, ?f, gihaversine
      asum = ${decay('?k')} * (?step - 2 * ?step * ahaversine) - ?mean * ?step
      if timeinstk() <= 1 then
        asum *= gafirst
      endif
      ; The filters' corner is too low to need the audio rate. As one biquad they are cheaper, but exact only at rest.
      kcorner = 0.2 + 0.025 * ${rate === 'a' ? 'downsamp(af, ksmps)' : 'kf'}
      kpole = kcorner * (2 * $M_PI / sr) - 1
      kgain = 1 / (1 + kcorner * ($M_PI / sr))
      kother = 1 - 2 * kgain
      ${
        rate === 'a'
          ? 'asum biquad asum, 1, 0, 0, 1, kpole, 0\nasum biquad asum, kgain, -kgain, 0, 1, kother, 0'
          : 'asum biquad asum, kgain, -kgain, 0, 1, kpole + kother, kpole * kother'
      }`,
  }),

  vowel: ({ fundamental, carriers, decay, latch }: Dialect) => ({
    shared: `${centers}
      ${lines(FORMANTS, (each, n) => `g?level${n} = ${each.level} + ${each.levelTravel} * g?sweep`)}
      g?trim = 0.2 / sqrt(${FORMANTS.map((_, n) => `g?level${n} * g?level${n}`).join(' + ')})`,
    voice: `${fundamental}
      ${lines(
        FORMANTS,
        (each, n) => `?bandwidth = ${each.bandwidth} + ${each.bandwidthTravel} * g?sweep
          ?bandwidth max ?bandwidth, ?f
          ${index(`${2 * LOG_ROOT.modfm} * ?f / ?bandwidth`)}
          ?q = ?k * ?k / 16
          ${carriers(`g?center${n}`, `g?level${n} * g?trim * exp(?k / 2) / (1 + ?q * (1 + ?q * (0.25 + ?q * (1 / 36 + ?q / 576))))`)}
          ${gather(n, `acarriers * ${decay('?k')}`)}`,
      )}
      ${index(`?f * ${(2 * LOG_ROOT.modfm) / GLOTTIS.bandwidth}`)}
      ?peak = ${0.2 * GLOTTIS.wide} * sqrt($M_PI * ?k) / (1 + 0.25 / ?k)
      ${latch('?k')}
      asum += ${0.2 * GLOTTIS.low} * ${decay(String(GLOTTIS.index))} + ?peak * ${decay('?k')}
      igain = 1 / (1 + 25 * $M_PI / sr)
      asum biquad asum, igain, -igain, 0, 1, 1 - 2 * igain, 0`,
  }),
};

export type CsoundWorkload = keyof typeof INSTRUMENTS;

export function csoundOrchestra(workload: CsoundWorkload, recipe: Recipe) {
  const words = dialect(workload, recipe);
  const { shared, voice } = INSTRUMENTS[workload](words);
  const size = 2 ** (recipe.variant === 'fast' ? tableBits(workload) : INTERPOLATED_BITS);
  // A table that is read without interpolation is made half a step early, so that truncating an index rounds it.
  const degrees = recipe.variant === 'fast' ? 180 / size : 0;
  const first = Math.exp((-degrees / 360) * LARGEST_EXPONENT);
  return `
    sr = ${RATE}
    ksmps = ${BLOCK}
    nchnls = 1
    0dbfs = 1
    gisine ftgen 0, 0, ${size}, -9, 1, 1, ${degrees}
    gicosine ftgen 0, 0, ${size}, -9, 1, 1, ${90 + degrees}
    gihaversine ftgen 0, 0, ${size}, -19, 1, 0.5, ${270 + degrees}, 0.5
    gidecay ftgen 0, 0, ${size + 1}, -5, ${first}, ${size}, ${first * Math.exp(-LARGEST_EXPONENT)}
    giscale = ${size / LARGEST_EXPONENT}
    instr 1
      g?vibrato = 1 + ${VIBRATO.depth} * ${words.lfo(VIBRATO.hertz)}
      g?sweep = 0.5 + 0.5 * ${words.lfo(SWEEP.hertz)}
      ${shared}
    endin
    instr 2
      ?f = p4 * g?vibrato
      ${voice}
      out asum
    endin`.replaceAll('?', words.rate);
}
