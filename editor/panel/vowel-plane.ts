// The F1/F2 plane as phoneticians draw it: the tongue's front is to the left, and an open jaw is low.
import { type Speakers } from '../../nodes/formants/spoken-vowels.ts';
import { VOICES } from '../../nodes/formants/sung-vowels.ts';
import { type Point } from '../../patches/format/patch.ts';
import { clamp, positionOf, type Travel, valueAt } from '../../nodes/definition/taper.ts';

const DOWN: Travel = { min: 215, max: 1100, taper: 'log', step: 0 };
const ACROSS: Travel = { min: 3200, max: 500, taper: 'log', step: 0 };

export const F1_TICKS = [300, 400, 600, 800];
export const F2_TICKS = [700, 1000, 1500, 2500];

export const downOf = (f1: number): number => clamp(positionOf(DOWN, f1));
export const acrossOf = (f2: number): number => clamp(positionOf(ACROSS, f2));
export const placeOf = ([f1, f2]: Point): Point => [acrossOf(f2), downOf(f1)];
export const formantsAt = ([x, y]: Point): Point => [Math.round(valueAt(DOWN, y)), Math.round(valueAt(ACROSS, x))];

export const speakersLike = (voice: number): Speakers => (voice < VOICES.indexOf('countertenor') ? 'women' : 'men');
