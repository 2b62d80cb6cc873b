import { expect, test } from 'vitest';
import { PatchCompiler } from '../../../editor/sound/compiler.ts';
import { renderProgram } from '../../../engine/player/offline.ts';
import { compilePatch } from '../../../patches/build/build.ts';
import { patchOf } from '../../support/patches.ts';

test('a probe that would pass a limit shows silence, and the patch still plays', () => {
  const ids = Array.from({ length: 12 }, (_, index) => `line${index}`);
  const lines = Object.fromEntries(ids.map((id) => [id, { type: 'delay', options: { longest: 10 } }]));
  const chain = ids.map((id, index) => `${index === 0 ? 'note.gate' : `${ids[index - 1]}.out`}>${id}.in`);
  const nodes = { note: { type: 'note' }, heard: { type: 'value', set: { value: 0.5 } }, ...lines };
  const patch = patchOf(nodes, `heard.out>out.left ${chain.join(' ')}`, { voices: 32 });
  const probes = [{ path: ids.at(-1), side: 'outlet', port: 'out' }];
  expect(() => compilePatch(patch, { sampleRate: 192000, probes })).toThrow('limit');

  const compiler = new PatchCompiler();
  compiler.follow(patch, probes, 192000);
  expect(compiler.problems).toEqual([]);
  expect(renderProgram(compiler.playable.program, { seconds: 0.001 }).left[0]).toBe(0.5);
});
