import { renderPatch } from '../../patches/build/render.ts';
import { BUILT_IN } from '../../patches/catalog/catalog.ts';
import { defaultPorts } from '../../patches/catalog/ports.ts';
import { type Patch } from '../../patches/format/patch.ts';
import { patchOf } from '../../test/support/patches.ts';

export const SAMPLE_RATE = 44100;
export const FRAMES = 65536;
const SETTLING_SECONDS = 1;

export interface Setting {
  readonly type: string;
  readonly set: Readonly<Record<string, number>>;
  readonly options?: Readonly<Record<string, number>>;
  readonly outlet?: string;
}

/** One technique at the output. One that works on a signal gets a pulse of 10 harmonics at 200 Hz. */
export function alone({ type, set, options, outlet = 'out' }: Setting): Patch {
  const source = { type: 'pulse', set: { frequency: 200, harmonics: 10 } };
  const feed = defaultPorts(BUILT_IN, type)?.inlets.has('in') ? 'source.out>it.in' : '';
  return patchOf({ source, it: { type, set, options } }, `${feed} it.${outlet}>out.left`);
}

export function steadySamples(setting: Setting): Float32Array {
  const seconds = SETTLING_SECONDS + FRAMES / SAMPLE_RATE;
  const { left, fault } = renderPatch(alone(setting), { seconds, sampleRate: SAMPLE_RATE });
  if (fault) throw new Error(`${setting.type} blew up at ${fault}.`);
  return left.subarray(-FRAMES);
}
