import { shallowRef, type ShallowRef, watch } from 'vue';
import { localValues } from './web-storage.ts';

const rereaders = new Map<string, () => void>();

/** For when something else has written to storage. */
export const rereadPreference = (name: string): void => rereaders.get(name)?.();

/** A setting of the page that this browser remembers. Without storage, it lasts for the visit. */
export function preference<Value>(
  name: string,
  initial: Value,
  isFit: (stored: unknown) => boolean = (stored) => typeof stored === typeof initial,
): ShallowRef<Value> {
  const read = (): Value => {
    const stored = localValues.read(name);
    return isFit(stored) ? (stored as Value) : initial;
  };
  const setting: ShallowRef<Value> = shallowRef(read());
  rereaders.set(name, () => (setting.value = read()));
  watch(setting, (value) => localValues.write(name, value));
  return setting;
}

export function preferenceAmong<const Value>(
  name: string,
  choices: readonly Value[],
  initial = choices[0],
): ShallowRef<Value> {
  return preference(name, initial, (stored) => choices.includes(stored as Value));
}
