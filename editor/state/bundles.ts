import { computed } from 'vue';
import { membersProbed, type Sizes, sizesAlong, sizesOf } from '../../patches/build/bundles.ts';
import { needsRecompile } from '../../patches/build/changes.ts';
import { type Probe } from '../../patches/build/names.ts';
import { type Patch } from '../../patches/format/patch.ts';
import { patch } from './document.ts';
import { level } from './selection.ts';

/** The patch as of the last edit that could change a bundle, which turning a knob cannot. */
const wiring = computed<Patch>((before) => (before && !needsRecompile(before, patch.value) ? before : patch.value));
const sizes = computed<Sizes>(() => sizesOf(wiring.value, wiring.value));

export const levelSizes = computed<Sizes>(() => sizesAlong(sizes.value, level.value.trail).sizes);
export const membersOf = (probe: Probe | undefined): number => (probe ? membersProbed(sizes.value, probe) : 1);
