import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

/** Apart from `npm test`, because it needs Firefox, WebKit's driver, Xvfb and PulseAudio. */
export default defineConfig({
  test: {
    root: resolve(import.meta.dirname, '../..'),
    include: ['test/other-browsers/*.test.ts'],
    globalSetup: 'test/support/build-product.ts',
    fileParallelism: false,
    testTimeout: 90_000,
    hookTimeout: 90_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
