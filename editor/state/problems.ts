import { shallowRef } from 'vue';
import { type Problem } from '../../patches/format/problem.ts';

/** What is wrong with the patch as it stands. */
export const problems = shallowRef<readonly Problem[]>([]);
/** By `cableName`: the cables that carry a loop's one sample of delay. */
export const delayedCables = shallowRef<ReadonlySet<string>>(new Set());
/** The path of a node that has lately blown up while playing. */
export const blownNode = shallowRef<string | undefined>();
