export type Spot = readonly [x: number, y: number];

/** The little that the tests ask of a browser. Pointer and key events are real ones, which may start sound. */
export interface Driver {
  open(url: string): Promise<unknown>;
  reload(): Promise<unknown>;
  /** Runs a function in the page. */
  run<Given extends unknown[], Result>(script: (...given: Given) => Result, ...given: Given): Promise<Awaited<Result>>;
  /** Presses at the first spot and lets go at the last. */
  stroke(spots: readonly Spot[]): Promise<unknown>;
  key(key: string, way: 'down' | 'up'): Promise<unknown>;
  /** The text of the file that an action downloads. */
  downloaded(action: () => Promise<unknown>): Promise<string>;
  /** A PNG, for whoever is looking into a failure. */
  screenshot(): Promise<Uint8Array>;
  close(): Promise<unknown>;
}

export const WINDOW = { width: 1440, height: 900 };
