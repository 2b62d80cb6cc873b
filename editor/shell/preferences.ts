import { shallowRef, type ShallowRef, watch } from 'vue';

function recall(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(key) ?? 'null');
  } catch {
    return undefined;
  }
}

/** A setting of the page that this browser remembers. Without storage, it lasts for the visit. */
export function preference<Value>(
  name: string,
  initial: Value,
  isFit: (stored: unknown) => boolean = (stored) => typeof stored === typeof initial,
): ShallowRef<Value> {
  const key = `sideband.${name}`;
  const stored = recall(key);
  const setting: ShallowRef<Value> = shallowRef(isFit(stored) ? (stored as Value) : initial);
  watch(setting, (value) => {
    try {
      localStorage.setItem(key, JSON.stringify(value));
    } catch {
      // Storage is full or forbidden.
    }
  });
  return setting;
}

export function preferenceAmong<const Value>(
  name: string,
  choices: readonly Value[],
  initial = choices[0],
): ShallowRef<Value> {
  return preference(name, initial, (stored) => choices.includes(stored as Value));
}
