import { afterAll, vi } from 'vitest';

// The editor loads some modules on demand. A quick file could end before they arrive, which fails the whole run.
afterAll(() => vi.dynamicImportSettled());
