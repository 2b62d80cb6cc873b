import * as classes from 'fake-indexeddb';
import { vi } from 'vitest';

/** As in a browser, the entries are the object's own keys. */
class MemoryStorage {
  getItem(key: string) {
    return Object.hasOwn(this, key) ? this[key] : null;
  }
  setItem(key: string, value: string) {
    this[key] = value;
  }
  removeItem(key: string) {
    Reflect.deleteProperty(this, key);
  }
}

/** Stands in for a browser that has stored nothing but `local`. Modules that are imported after this load afresh. */
export function newBrowserStorage(local: Record<string, string> = {}) {
  vi.resetModules();
  for (const [name, each] of Object.entries(classes)) if (name.startsWith('IDB')) vi.stubGlobal(name, each);
  vi.stubGlobal('indexedDB', new classes.IDBFactory());
  vi.stubGlobal('localStorage', Object.assign(new MemoryStorage(), local));
}
