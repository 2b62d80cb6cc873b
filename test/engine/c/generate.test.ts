import { describe, expect, test } from 'vitest';
import { renderPatch } from '../../../patches/build/render.ts';
import { exportC } from '../../../patches/export/c.ts';
import { buildNative, errorOf, hasCompiler } from '../../support/native.ts';
import { noteReporter } from '../../support/native-patches.ts';
import { performances } from '../../support/performances.ts';

// `npm run test:native` has the rest.
describe.skipIf(!hasCompiler())('exported C', () => {
  test('plays a performance as a render does', () => {
    const patch = noteReporter({ voices: 3 });
    const take = { seconds: 1, messages: performances(1)[0] };
    const [played, expected] = [buildNative(exportC(patch, 'synth'))(take), renderPatch(patch, take)];
    expect(errorOf(played.left, expected.left)).toBeLessThan(-100);
    expect(errorOf(played.right, expected.right)).toBeLessThan(-100);
  });
});
