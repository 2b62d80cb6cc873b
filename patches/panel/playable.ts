import { graphsOf, type Patch } from '../format/patch.ts';

const PLAYED_TYPES = ['note', 'arpeggiator'];

/** Whether the keys do anything. */
export const isPlayable = (patch: Patch): boolean =>
  graphsOf(patch).some(([, { nodes }]) => [...nodes.values()].some(({ type }) => PLAYED_TYPES.includes(type)));
