// The envelope that a voice is aiming at: its harmonics if it were held still, alone, dry and without breath.
import { type Peak, type Spectrum, strongestPeak, toDecibels } from '../../engine/analysis/spectrum.ts';
import { Player } from '../../engine/player/player.ts';
import { compilePatch } from '../../patches/build/build.ts';
import { type Scope } from '../../patches/catalog/catalog.ts';
import { portsOf } from '../../patches/catalog/ports.ts';
import { newNode } from '../../patches/edit/nodes.ts';
import { emptyPatch, type PatchNode } from '../../patches/format/patch.ts';

const SAMPLE_RATE = 32000;
const HIGHEST_HERTZ = 8000;
const LOWEST_PITCH = 30;
/** For the knobs' glide, and for each operator to take up its new centre. */
const SETTLING = { seconds: 0.04, periods: 2 };
/** Under a Hann window of whole periods, no harmonic leaks into another. */
const PERIODS = 3;

/** One sinusoid's amplitude, by Goertzel's recurrence. */
function amplitudeOf(windowed: Float32Array, hertz: number): number {
  const twiceCos = 2 * Math.cos((2 * Math.PI * hertz) / SAMPLE_RATE);
  let [last, beforeLast] = [0, 0];
  for (const sample of windowed) {
    const next = sample + twiceCos * last - beforeLast;
    beforeLast = last;
    last = next;
  }
  return (4 / windowed.length) * Math.sqrt(Math.abs(last ** 2 + beforeLast ** 2 - twiceCos * last * beforeLast));
}

/** Runs a copy of the node itself, so the envelope stays true of a voice that the user has rewired. */
export class SilentSinger {
  private readonly player = new Player(SAMPLE_RATE);

  /** Throws a `PatchError` if the node does not compile. */
  constructor(scope: Scope, { type, options }: Pick<PatchNode, 'type' | 'options'>) {
    const voice = newNode(type, { options });
    const nodes = new Map(Object.entries({ voice, out: newNode('output') }));
    const from = { node: 'voice', port: portsOf(scope, voice)?.outlets[0] ?? '' };
    const alone = {
      ...emptyPatch(),
      subpatches: scope.subpatches,
      nodes,
      cables: [{ from, to: { node: 'out', port: 'left' } }],
    };
    this.player.load(compilePatch(alone, { sampleRate: SAMPLE_RATE }).program);
  }

  harmonics(inlets: ReadonlyMap<string, number>): Peak[] {
    const pitch = Math.abs(inlets.get('frequency') ?? 0);
    if (!(pitch >= LOWEST_PITCH && pitch < HIGHEST_HERTZ)) return [];
    for (const [name, value] of inlets) this.player.setKnob(`voice.${name}`, name === 'breath' ? 0 : value);
    const frames = Math.round((PERIODS * SAMPLE_RATE) / pitch);
    const samples = new Float32Array(frames + Math.round(SAMPLE_RATE * (SETTLING.seconds + SETTLING.periods / pitch)));
    this.player.render([samples]);
    if (samples.subarray(-frames).every((x) => x === 0)) return [];
    const windowed = samples.subarray(-frames).map((x, n) => x * Math.sin((Math.PI * n) / frames) ** 2);
    return Array.from({ length: Math.floor(HIGHEST_HERTZ / pitch) }, (_, index) => {
      const frequency = (index + 1) * pitch;
      return { frequency, level: toDecibels(amplitudeOf(windowed, frequency)) };
    });
  }
}

/** Raises or lowers harmonics together until they have the power that the spectrum has at the same places. */
export function levelWith(spectrum: Spectrum, harmonics: readonly Peak[]): Peak[] {
  const reach = (harmonics[0]?.frequency ?? 0) / 8;
  const power = (lines: readonly Peak[]): number => lines.reduce((sum, { level }) => sum + 10 ** (level / 10), 0);
  const heard = harmonics.map(({ frequency }) => strongestPeak(spectrum, frequency - reach, frequency + reach));
  const gain = 10 * Math.log10(power(heard) / power(harmonics));
  return harmonics.map(({ frequency, level }) => ({ frequency, level: level + gain }));
}
