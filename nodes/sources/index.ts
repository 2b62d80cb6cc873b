import { type NodeDefinition } from '../definition/define.ts';
import { noise } from './noise.ts';
import { oscillator, phasor, sine } from './oscillators.ts';
import { sawSeries } from './saw-series.ts';
import { vco } from './vco.ts';

export const SOURCES: readonly NodeDefinition[] = [vco, phasor, sine, oscillator, noise, sawSeries];
