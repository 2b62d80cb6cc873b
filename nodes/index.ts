import { type NodeDefinition } from './definition/define.ts';
import { ANALYSIS } from './analysis/index.ts';
import { BUNDLES } from './bundles/index.ts';
import { CONTROL } from './control/index.ts';
import { EFFECTS } from './effects/index.ts';
import { FILTERS } from './filters/index.ts';
import { FORMANTS } from './formants/index.ts';
import { IO } from './io/index.ts';
import { MATH } from './math/index.ts';
import { PERFORMANCE } from './performance/index.ts';
import { SHAPERS } from './shapers/index.ts';
import { SOUNDS } from './sounds/index.ts';
import { SOURCES } from './sources/index.ts';
import { STRUCTURE } from './structure/index.ts';
import { TIME } from './time/index.ts';

/** Every node written in code. Each family's folder lists its own, in the order that the palette shows. */
export const NODES: readonly NodeDefinition[] = [
  SOURCES,
  SOUNDS,
  SHAPERS,
  MATH,
  BUNDLES,
  FILTERS,
  TIME,
  CONTROL,
  PERFORMANCE,
  EFFECTS,
  FORMANTS,
  ANALYSIS,
  IO,
  STRUCTURE,
].flat();
