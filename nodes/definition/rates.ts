import { div, type Pace, paceOf } from '../../engine/signal/index.ts';
import { type BuildContext } from './define.ts';

export type Rates = Pick<BuildContext, 'sampleRate' | 'oversampling'>;

/** The device chooses the sample rate. Where that would change a node's sound, the node sounds as it does at this one. */
export const REFERENCE_RATE = 48000;

/** What the node's rate would be in a patch at the reference rate: more than that, if it is oversampled. */
export const referenceRate = ({ oversampling }: Rates): number => REFERENCE_RATE * oversampling;

export const referencePace = (rates: Rates): Pace => paceOf(div(referenceRate(rates), rates.sampleRate));
