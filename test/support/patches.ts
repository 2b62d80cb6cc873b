import { interpret, type Scene } from '../../engine/signal/interpret.ts';
import { buildPatch } from '../../patches/build/build.ts';
import { renderPatch } from '../../patches/build/render.ts';
import { type Patch } from '../../patches/format/patch.ts';
import { readPatch } from '../../patches/files/read.ts';

export const RATES = [44100, 48000, 96000];

/** Nodes as in a file, and cables as `'osc.sin>out.left'`, several to a string if spaces part them. */
export function graphJson(nodes: object, cables = '') {
  const ends = cables
    .split(/\s+/)
    .filter(Boolean)
    .map((cable) => cable.split('>'));
  return { nodes, cables: ends.map(([from, to]) => ({ from, to })) };
}

export function patchText(nodes: object, cables = '', more = {}) {
  return JSON.stringify({ format: 'sideband-patch', version: 1, ...graphJson(nodes, cables), ...more }, undefined, 1);
}

/** A patch that also has an output node, `out`. */
export function patchOf(nodes: object, cables = '', more = {}) {
  return readPatch(patchText({ ...nodes, out: { type: 'output' } }, cables, more));
}

/** One second of each channel, after time to settle. In it, every whole number of Hz is a whole number of cycles. */
export function steadySecond(patch: Patch, sampleRate = 48000, settling = 1) {
  const { left, right } = renderPatch(patch, { seconds: settling + 1, sampleRate });
  return { left: left.subarray(-sampleRate), right: right.subarray(-sampleRate) };
}

/** The left channel, from the float64 interpreter. */
export function oracle(patch: Patch, frames: number, sampleRate = 48000, scene: Scene = {}) {
  return interpret(buildPatch(patch, { sampleRate }).circuit, frames, scene).get('left') as Float64Array;
}
