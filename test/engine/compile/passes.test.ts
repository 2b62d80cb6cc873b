import { expect, test } from 'vitest';
import { compileToWasm } from '../../../engine/wasm/generate.ts';
import { listCircuit } from '../../../engine/compile/listing.ts';
import {
  add,
  audioInput,
  control,
  exp,
  feedback,
  mul,
  pow,
  previous,
  sinCycles,
} from '../../../engine/signal/index.ts';
import { buildPatch, compilePatch } from '../../../patches/build/build.ts';
import { patchOf } from '../../support/patches.ts';
import { WHOLE_SWEEPS } from '../../support/sweep.ts';

const programOf = (signal) =>
  compileToWasm(new Map([['left', signal]]), { sampleRate: 48000, voices: 1, mode: 'poly' });
const x = audioInput(0);

test('constants fold, and adding 0 or multiplying by 1 costs nothing', () => {
  expect(programOf(mul(add(x, mul(0, control('k', 2))), exp(0))).operations).toEqual({ perSample: 0, perUpdate: 0 });
});

test('an expression written twice is computed once, in either order', () => {
  const y = audioInput(1);
  const once = programOf(sinCycles(add(x, y))).operations.perSample;
  expect(programOf(mul(sinCycles(add(x, y)), sinCycles(add(y, x)))).operations.perSample).toBe(once + 1);
});

test('what depends on knobs alone leaves the loop', () => {
  const { perSample, perUpdate } = programOf(mul(x, exp(control('k', 1)))).operations;
  expect(perSample).toBe(1);
  expect(perUpdate).toBeGreaterThan(5);
});

test('nodes that nothing hears are not compiled, until they are probed', () => {
  const heard = { tone: { type: 'oscillator' } };
  const patch = patchOf({ ...heard, spare: { type: 'hilbert' } }, 'tone.sin>out.left tone.cos>spare.in');
  const bare = compilePatch(patchOf(heard, 'tone.sin>out.left')).program;
  expect(compilePatch(patch).program.bytes).toEqual(bare.bytes);
  const probes = [{ path: 'spare', side: 'outlet', port: 'imag' }];
  expect(compilePatch(patch, { probes }).program.cells.size).toBeGreaterThan(bare.cells.size);
});

test('state is per voice only between a note and a voice mixer', () => {
  const patch = patchOf(
    {
      lfo: { type: 'oscillator' },
      note: { type: 'note' },
      tone: { type: 'oscillator' },
      mix: { type: 'voice-mixer' },
      after: { type: 'integrator' },
    },
    'note.frequency>tone.frequency lfo.sin>tone.phase tone.sin>mix.left mix.left>after.in after.out>out.left',
  );
  const scopes = [...compilePatch(patch).program.cells].map(([key, { perVoice }]) => [key.split('.')[0], perVoice]);
  expect(Object.fromEntries(scopes)).toEqual({ lfo: false, tone: true, after: false });
});

test('a chain far deeper than the call stack compiles to a module that imports only its memory', () => {
  let signal = x;
  for (let step = 0; step < 20000; step++) signal = step % 2 ? previous(signal) : mul(signal, 0.99);
  const program = programOf(signal);
  expect(program.operations.perSample).toBe(10000);
  expect(WebAssembly.Module.imports(new WebAssembly.Module(program.bytes))).toMatchObject([{ kind: 'memory' }]);
});

test.runIf(WHOLE_SWEEPS)('a recursion too large for one function is refused, with the limit', () => {
  const giant = feedback((last) => Array.from({ length: 16000 }).reduce((power) => pow(power, x), last));
  expect(() => programOf(giant)).toThrow('larger than the limit of 7 MB');
});

test('the listing shows a voice’s long chain as one loop, however it is cut', () => {
  const patch = patchOf(
    { note: { type: 'note' }, saw: { type: 'modfm-saw' } },
    'note.frequency>saw.frequency saw.out>out.left',
  );
  const [, loop] = listCircuit(buildPatch(patch).circuit).split('for each sample:');
  expect(loop.match(/for each vector/g)).toHaveLength(1);
});

test('the listing spells out the loop, apart from what knobs alone decide', () => {
  const patch = patchOf(
    { mic: { type: 'input' }, level: { type: 'formula', options: { expression: 'x * (k + 2)' } } },
    'mic.left>level.x level.out>out.left mic.right>out.right',
  );
  expect(listCircuit(buildPatch(patch).circuit).split('\n')).toEqual([
    'when a control changes:',
    '  level_1 = level.k + 2',
    'for each sample:',
    '  left ← input[0] × level_1',
    '  right ← input[1]',
  ]);
});
