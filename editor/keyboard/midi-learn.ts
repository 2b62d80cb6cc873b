import { shallowRef } from 'vue';
import { knobName } from '../../patches/build/names.ts';
import { type Port } from '../../patches/format/patch.ts';
import { level } from '../state/selection.ts';

/** While this is on, the knob last touched takes the next controller that moves. */
export const isLearning = shallowRef(false);
/** A knob of the graph on show. */
export const knobToLearn = shallowRef<Port>();

export const nameAtLevel = ({ node, port }: Port): string =>
  knobName({ subpatch: level.value.type?.type, node, inlet: port });
