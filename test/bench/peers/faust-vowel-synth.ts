// The parts and knobs of the vowel synth in Faust, without its libraries. It is timed while it compiles; its sound is not checked.
import { FORMANTS, ROW_LENGTH, SUNG_ROWS } from '../../../nodes/formants/sung-vowels.ts';
import { EXACT_PRELUDE, vowelVoice } from './faust-programs.ts';

const KNOBS = `note gate velocity speed depth vowel wheel time shift brightness breath free f1 f2
  attack fall sustain release gain hall tone mix`.split(/\s+/);

const cells = SUNG_ROWS.slice(15, 20)
  .flat()
  .map((value, index) => (index % 3 === 1 ? 10 ** (value / 20) : value).toFixed(6));

const TABLE = `
  cell(row, column) = waveform{${cells}}, int(row) * ${ROW_LENGTH} + column : rdtable;
  position = vowel + 4 * wheel : *(1 - kept(time)) : + ~ *(kept(time)) : max(0) : min(3.999);
  weight(row) = 1 / square(square(abs(log(f1 / cell(row, 0)))) + square(abs(log(f2 / cell(row, 3)))) + 0.0001);
  blend(share, a, b) = a + share * (b - a);
  entries(at, w0, w1, w2, w3, w4) = par(column, ${ROW_LENGTH}, blend(free, between(column), pointed(column))) with {
    between(column) = blend(at - int(at), cell(at, column), cell(at + 1, column));
    pointed(column) = (${[0, 1, 2, 3, 4].map((row) => `w${row} * cell(${row}, column)`).join(' + ')}) / (w0 + w1 + w2 + w3 + w4);
  };
  table = position, par(row, 5, weight(row)) : entries;
  size = exp(shift * 0.0577623);`;

const formants = Array.from({ length: FORMANTS }, (_, n) => ({
  center: n < 2 ? `max(size * entry${3 * n}, ${n + 1} * f)` : `size * entry${3 * n}`,
  level: `entry${3 * n + 1} * ${['1', 'sqrt(brightness)'][n] ?? 'brightness'}`,
  bandwidth: `size * entry${3 * n + 2}`,
}));

const ENVELOPE = `
  envelope = step ~ (_, _) : _ * velocity, ! with {
    step(last, rising) = select2(attacking, fallen, risen), attacking * (risen < 1) with {
      attacking = (gate > 0) * max(rising, gate > gate');
      risen = min(last + 1 / (attack * rate), 1);
      fallen = select2(gate > 0, last * kept(release), sustain + (last - sustain) * kept(fall));
    };
  };`;

const AIR = `
  noise = (+(12345) ~ *(1103515245)) / 2147483647.0;
  lowpass(x) = step ~ (_, _) : !, !, _ with {
    step(s1, s2) = band + change, low + 0.0164 * band, low
      with { change = 0.016 * (x - s2 - 1.445 * s1); band = s1 + change; low = s2 + 0.0164 * band; };
  };
  air = lowpass(noise) * sqrt(rate / 600) * breath + sqrt(1 - square(breath));`;

const REVERB = `
  diffuse(n, x) = inner@n - 0.65 * inner with { inner = x : + ~ (@(n - 1) : *(0.65)); };
  fed(0) = diffuse(226) : diffuse(398) : diffuse(610);
  fed(1) = diffuse(178) : diffuse(350) : diffuse(667);
  length(i) = 1502 + 410 * i;
  wander(i, x) = x@int(at) + (at - int(at)) * (x@(int(at) + 1) - x@int(at))
    with { at = length(i) + 19 * sine(phasor(0.53 + 0.18 * i)); };
  line(0) = wander(0);
  line(1) = wander(1);
  line(i) = @(length(i));
  share = 1 - exp(tone * (-2 * pi / rate));
  fade(i) = *(share) : + ~ *(1 - share) : *(exp(-6.9 * length(i) / rate / hall) / sqrt(8));
  bus(n) = par(i, n, _);
  hadamard(1) = _;
  hadamard(n) = bus(n) <: (bus(n) :> bus(n / 2)), (bus(n / 2), par(i, n / 2, *(-1)) :> bus(n / 2))
    : hadamard(n / 2), hadamard(n / 2);
  network(x) = par(i, 8, +(x : fed(i % 2)) : line(i)) ~ (par(i, 8, fade(i)) : hadamard(8));
  reverb(x) = network(x) : par(i, 8, *(1 - (i & 2))) :> par(i, 2, *(mix) : +(x * (1 - mix)));`;

export const FAUST_VOWEL_SYNTH = `${EXACT_PRELUDE}
  ${KNOBS.map((name) => `${name} = hslider("${name}", ${name === 'note' ? 110 : 0.5}, 0.001, 4000, 0.001);`).join('\n')}
  kept(seconds) = exp(-6.9 / (seconds * rate));
  ${TABLE} ${ENVELOPE} ${AIR} ${REVERB}
  sung(pitch, ${Array.from({ length: ROW_LENGTH }, (_, column) => `entry${column}`)}) = voice(pitch) with { ${vowelVoice(formants)} };
  process = note * exp(depth * sine(phasor(speed)) * 0.0577623), table : sung : *(air * envelope * gain) : reverb;`;
