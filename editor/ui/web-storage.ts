const PREFIX = 'sideband.';

/** Small values in Web Storage, which may be full or forbidden. Its writes are done at once, even as a page closes. */
class WebStorage {
  constructor(private readonly storage: () => Storage) {}

  read(name: string): unknown {
    try {
      return JSON.parse(this.storage().getItem(PREFIX + name) ?? 'null') ?? undefined;
    } catch {
      return undefined;
    }
  }

  /** `undefined` removes the note. Returns whether it worked. */
  write(name: string, value: unknown): boolean {
    try {
      if (value === undefined) this.storage().removeItem(PREFIX + name);
      else this.storage().setItem(PREFIX + name, JSON.stringify(value));
      return true;
    } catch {
      return false;
    }
  }

  namesStarting(start: string): string[] {
    try {
      const keys = Object.keys(this.storage()).filter((key) => key.startsWith(PREFIX + start));
      return keys.map((key) => key.slice(PREFIX.length));
    } catch {
      return [];
    }
  }
}

export const localValues = new WebStorage(() => localStorage);
/** These last through a reload of this tab, and no other tab sees them. */
export const tabValues = new WebStorage(() => sessionStorage);
