import { preference } from '../ui/preferences.ts';

/** Narrower than these, a pane starts folded, to leave the canvas its room. */
const PALETTE_FROM = 1100;
const INSPECTOR_FROM = 700;

export const paletteShown = preference('palette', innerWidth >= PALETTE_FROM);
export const inspectorShown = preference('inspector', innerWidth >= INSPECTOR_FROM);
export const dockHeight = preference('dock-height', 190);
