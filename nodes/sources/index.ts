import { type NodeDefinition } from '../define.ts';
import { oscillator, phasor, sine } from './oscillators.ts';

export const SOURCES: readonly NodeDefinition[] = [phasor, sine, oscillator];
