// The library: read, compile, render and play a patch.
export { AudioUnavailableError, type LivePlayer } from './engine/web/live-player.ts';
export { type Performance, type Rendering } from './engine/player/offline.ts';
export { Player } from './engine/player/player.ts';
export { type TimedMessage } from './engine/midi/messages.ts';
export { type Program } from './engine/program/program.ts';
export { type BuildSettings, type Compiled, compilePatch } from './patches/build/build.ts';
export { checkPatch } from './patches/build/check.ts';
export { playPatch, type PlaySettings } from './patches/build/play.ts';
export { renderPatch } from './patches/build/render.ts';
export { exportModule, type ExportSettings } from './patches/export/module.ts';
export { exportPage } from './patches/export/page.ts';
export { readLink, writeLink } from './patches/files/link.ts';
export { type Cable, type Graph, type Patch, type PatchNode } from './patches/format/patch.ts';
export { describeProblem, PatchError, type Problem } from './patches/format/problem.ts';
export { readPatch } from './patches/files/read.ts';
export { writePatch } from './patches/files/write.ts';
export { instrumentNames, readInstrument } from './patches/library/instruments.ts';
