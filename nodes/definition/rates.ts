import { type Pace, paceOf } from '../../engine/signal/index.ts';
import { type BuildContext } from './define.ts';

export type Rates = Pick<BuildContext, 'sampleRate' | 'baseRate'>;

/** The device chooses the sample rate. Where that would change a node's sound, the node sounds as it does at this one. */
export const REFERENCE_RATE = 48000;

/** What the node's rate would be in a patch at the reference rate: more than that, if it is oversampled. */
export const referenceRate = ({ sampleRate, baseRate }: Rates): number => REFERENCE_RATE * (sampleRate / baseRate);

export const referencePace = ({ baseRate }: Rates): Pace => paceOf(REFERENCE_RATE / baseRate);
