import { type Probe } from '../../patches/build/names.ts';
import { useProbe } from '../sound/probes.ts';
import { readTrace, type Trace } from '../sound/signals.ts';
import { membersOf } from '../state/bundles.ts';

/** More would be a tangle, and take the channels that other scopes need. */
const MOST_SHOWN = 12;

/** Gives a function that reads the members of a bundle, evenly chosen from a large one. A single signal has none. */
export function useMembers(current: () => Probe | undefined): () => Trace[] {
  const probes = Array.from({ length: MOST_SHOWN }, (_, place) => (): Probe | undefined => {
    const probe = current();
    const count = probe?.member === undefined ? membersOf(probe) : 1;
    if (!probe || count === 1 || place >= count) return undefined;
    return { ...probe, member: Math.round((place * (count - 1)) / (Math.min(count, MOST_SHOWN) - 1)) };
  });
  for (const probe of probes) useProbe(probe);
  return () => probes.flatMap((each) => each() ?? []).flatMap((probe) => readTrace(probe) ?? []);
}
