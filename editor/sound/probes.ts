import { computed, shallowReactive, watch } from 'vue';
import { type Probe, probeName } from '../../patches/build/names.ts';

interface Request {
  readonly probe: Probe;
  readonly urgent: boolean;
}

const requests = shallowReactive(new Set<Request>());

/** Every signal that something on screen is showing, the urgent ones first and the members of bundles last. */
export const wantedProbes = computed<readonly Probe[]>(() => {
  const rank = ({ probe, urgent }: Request): number => (urgent ? 0 : probe.member === undefined ? 1 : 2);
  const ordered = [...requests].sort((a, b) => rank(a) - rank(b));
  return [...new Map(ordered.map(({ probe }) => [probeName(probe), probe])).values()];
});

/** Has a signal computed for as long as the calling component lives. */
export function useProbe(current: () => Probe | undefined, urgent = false): void {
  const name = (): string | undefined => {
    const probe = current();
    return probe && probeName(probe);
  };
  watch(
    name,
    (_now, _before, onCleanup) => {
      const probe = current();
      if (!probe) return;
      const request = { probe, urgent };
      requests.add(request);
      onCleanup(() => requests.delete(request));
    },
    { immediate: true },
  );
}
