import { expect, test } from 'vitest';
import { compile, resolve } from '../../../engine/compile/compile.ts';
import * as ops from '../../../engine/signal/index.ts';

const FRAMES = 48;
const input = Array.from({ length: FRAMES }, (_, n) => (n * n) % 7);

const MEANINGS = {
  add: (a, b) => a + b,
  mul: (a, b) => a * b,
  integerAdd: (a, b) => a + b,
  integerSub: (a, b) => a - b,
  integerMul: (a, b) => a * b,
  toInteger: (a, b) => a * b,
  shiftRight: (a, _b, _c, by) => Math.floor(a / 2 ** by),
  convert: (a) => a,
  maskLess: (a, b) => Number(a < b),
  or: (a, b) => a | b,
  blend: (a, b, mask) => (mask ? a : b),
};

/** A target that is nothing but arrays. */
function run(signal, lanes) {
  const { together } = compile(resolve(new Map([['left', signal]])).circuit, { lanes }).still;
  const [memory, output] = [new Map(), []];
  const sent = new Map();
  for (let at = 0; at < FRAMES; at += lanes) {
    for (const section of together.sections) {
      const results = new Map();
      const each = (valueOf) => Array.from({ length: lanes }, (_, lane) => valueOf(lane));
      const load = ({ op, value }) => {
        if (op === 'state') return memory.get(value) ?? each(() => 0);
        if (value.op === 'input') return input.slice(at, at + lanes);
        return op === 'receive'
          ? sent.get(value)
          : each((lane) => ({ zero: 0, turns: lane, read: value.immediate })[op]);
      };
      const get = (step) => step && (results.get(step) ?? results.set(step, load(step)).get(step));
      for (const step of together.timeTurn(section).rest) {
        const [a, b = [], c = []] = [step.a, step.b, step.c].map(get);
        if (step.op === 'store') memory.set(step.value, a);
        else if (step.op === 'send') sent.set(step.value, a);
        else if (step.op === 'output') output.push(...a);
        else if (step.op === 'shuffle')
          results.set(
            step,
            step.lanes.map((lane) => [...a, ...b][lane]),
          );
        else
          results.set(
            step,
            each((lane) => MEANINGS[step.op](a[lane], b[lane], c[lane], step.value.immediate)),
          );
      }
    }
  }
  return output;
}

const scan = (step) => input.reduce((all, x) => [...all, step(all.at(-1) ?? 0, x)], []);

test.each([2, 4, 8, 16])('a schedule for %i lanes delays, recurs, latches and counts as a plain loop does', (lanes) => {
  const x = ops.audioInput(0);
  expect(run(ops.previous(x), lanes)).toEqual([0, ...input.slice(0, -1)]);
  expect(
    run(
      ops.feedback((y) => ops.add(ops.mul(y, 0.5), x)),
      lanes,
    ),
  ).toEqual(scan((y, x) => y / 2 + x));
  expect(
    run(
      ops.feedback((y) => ops.select(ops.less(1, x), x, y)),
      lanes,
    ),
  ).toEqual(scan((y, x) => (x > 1 ? x : y)));
  // A frequency of 1 Hz at a rate of 1,024 Hz.
  expect(run(ops.accumulatePhase(x, 1024), lanes)).toEqual([0, ...scan((y, x) => y + x / 1024).slice(0, -1)]);
});
