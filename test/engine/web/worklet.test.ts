// Programs from a worker and commands from the page come by different ports, and so in any order.
import { beforeAll, expect, test, vi } from 'vitest';
import { postProgram, PROCESSOR_NAME } from '../../../engine/web/worklet-messages.ts';
import { compilePatch, liveSettings } from '../../../patches/build/build.ts';
import { patchOf } from '../../support/patches.ts';

const processors = new Map();

function portThatDeliversAtOnce() {
  const port = { postMessage: (data) => port.onmessage({ data }) };
  return port;
}

beforeAll(async () => {
  vi.stubGlobal('sampleRate', 48000);
  vi.stubGlobal('registerProcessor', (name, processor) => processors.set(name, processor));
  vi.stubGlobal(
    'AudioWorkletProcessor',
    class {
      port = portThatDeliversAtOnce();
    },
  );
  await import('../../../engine/web/worklet.ts');
  return () => vi.unstubAllGlobals();
});

function start() {
  const processor = new (processors.get(PROCESSOR_NAME))();
  const worker = portThatDeliversAtOnce();
  processor.port.postMessage({ type: 'port', port: worker });
  return {
    turn: (serial, value) => processor.port.postMessage({ type: 'knob', serial, name: 'level.value', value }),
    deliver(serial, value, knobs?) {
      const patch = patchOf({ level: { type: 'value', set: { value } } }, 'level.out>out.left');
      postProgram(worker, { serial, program: compilePatch(patch, liveSettings(48000)).program, knobs }, undefined);
    },
    /** The level once every glide has ended. */
    settled() {
      const outputs = [0, 1].map(() => [0, 1].map(() => new Float32Array(2048)));
      processor.process([[]], outputs);
      return outputs[1][0].at(-1);
    },
  };
}

test('a knob that is turned while a program is being made stays where it was put', () => {
  const { turn, deliver, settled } = start();
  deliver(1, 0.25);
  expect(settled()).toBe(0.25);
  turn(2, 0.5);
  deliver(2, 0.25);
  expect(settled()).toBe(0.5);
});

test('a program that was asked for after a turn has the last word', () => {
  const { turn, deliver, settled } = start();
  deliver(1, 0.25);
  turn(1, 0.5);
  expect(settled()).toBe(0.5);
  deliver(2, 0.75);
  expect(settled()).toBe(0.75);
});

test('a program that was compiled earlier starts with the knobs as they now stand', () => {
  const { deliver, settled } = start();
  deliver(1, 0.25, new Map([['level.value', 0.5]]));
  expect(settled()).toBe(0.5);
});

test('a program that a later one has overtaken is dropped', () => {
  const { deliver, settled } = start();
  deliver(2, 0.5);
  deliver(1, 0.25);
  expect(settled()).toBe(0.5);
});
