import { computed } from 'vue';
import { type Peak, type Spectrum } from '../../engine/analysis/spectrum.ts';
import { type Scope } from '../../patches/catalog/catalog.ts';
import { subpatchesNeeded } from '../../patches/edit/definitions.ts';
import { hasPadInlets } from '../../patches/edit/vowel-pad.ts';
import { PatchError } from '../../patches/format/problem.ts';
import { PAD_INLETS } from '../../patches/panel/targets.ts';
import { level, probeAt } from '../state/selection.ts';
import { levelWith, SilentSinger } from './target-envelope.ts';
import { useInlets } from './use-inlets.ts';
import { watchedProbe } from './watched.ts';

const SHAPING_INLETS = ['frequency', 'vowel', 'shift', 'brightness', ...PAD_INLETS];

/** Gives a function that lays the target envelope on a spectrum. It has no lines unless a voice is being watched. */
export function useTargetEnvelope(): (spectrum: Spectrum) => Peak[] {
  const id = computed<string | undefined>(() => {
    const [{ graph, scope, type }, probe] = [level.value, watchedProbe.value];
    const isWatched = (node: string): boolean =>
      probe ? probe.side === 'outlet' && probe.path === probeAt('outlet', { node, port: '' }).path : !type;
    return [...graph.nodes].find(
      ([each, node]) =>
        node.type !== 'formant-table' && !node.mute && !node.bypass && isWatched(each) && hasPadInlets(scope, node),
    )?.[0];
  });
  // Each apart, so that turning a knob compiles nothing.
  const node = computed(() => level.value.graph.nodes.get(id.value ?? ''));
  const type = computed(() => node.value?.type);
  const options = computed(() => node.value?.options);
  const subpatches = computed<Scope['subpatches']>((before) => {
    const needed = subpatchesNeeded(level.value.scope, [type.value ?? '']);
    return before?.size === needed.size && [...needed].every(([name, graph]) => before.get(name) === graph)
      ? before
      : needed;
  });
  const singer = computed<SilentSinger | undefined>(() => {
    if (!type.value || !options.value) return undefined;
    try {
      return new SilentSinger({ subpatches: subpatches.value }, { type: type.value, options: options.value });
    } catch (error) {
      if (error instanceof PatchError || error instanceof WebAssembly.CompileError) return undefined;
      throw error;
    }
  });
  const readInlets = useInlets(() => id.value, SHAPING_INLETS);
  return (spectrum) => levelWith(spectrum, singer.value?.harmonics(readInlets()) ?? []);
}
