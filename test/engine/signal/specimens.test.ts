import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { collectSpecimens, specimen } from '../../../engine/signal/specimens.ts';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

class Pass {
  values = [];
}

const offer = () => new WeakRef(specimen(new Pass()));

async function survivors(references) {
  // A weak reference holds on until the current task ends.
  await setTimeout();
  collectGarbage();
  return references.map((each) => each.deref() !== undefined);
}

test('nothing is kept until that is asked for, then one of a class, until it is asked for again', async () => {
  const unasked = offer();
  collectSpecimens();
  const [first, second] = [offer(), offer()];
  expect(await survivors([unasked, first, second])).toEqual([false, true, false]);
  collectSpecimens();
  expect(await survivors([first, offer()])).toEqual([false, true]);
});
