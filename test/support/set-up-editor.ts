import { afterAll, vi } from 'vitest';

// The editor keeps state in its modules, so each file gets them afresh.
vi.resetModules();

afterAll(async () => {
  // The editor loads some modules on demand. A quick file could end before they arrive, which fails the whole run.
  await vi.dynamicImportSettled();
  vi.unstubAllGlobals();
});
