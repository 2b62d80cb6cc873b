import { type NodeDefinition } from '../definition/define.ts';
import { detune, pack, series } from './making.ts';
import { pick, spread, sum } from './mixing.ts';

export const BUNDLES: readonly NodeDefinition[] = [series, pack, detune, sum, spread, pick];
