import { computed, shallowReactive, watch } from 'vue';
import { type Probe, probeName } from '../../patches/build/names.ts';

const requests = shallowReactive(new Set<{ readonly probe: Probe; readonly urgent: boolean }>());

/** Every signal that something on screen is showing, the urgent ones first. */
export const wantedProbes = computed<readonly Probe[]>(() => {
  const ordered = [...requests].sort((a, b) => Number(b.urgent) - Number(a.urgent));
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
