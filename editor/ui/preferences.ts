import { shallowRef, type ShallowRef, watch } from 'vue';
import { localValues } from './web-storage.ts';

/** A setting of the page that this browser remembers. Without storage, it lasts for the visit. */
export function preference<Value>(
  name: string,
  initial: Value,
  isFit: (stored: unknown) => boolean = (stored) => typeof stored === typeof initial,
): ShallowRef<Value> {
  const stored = localValues.read(name);
  const setting: ShallowRef<Value> = shallowRef(isFit(stored) ? (stored as Value) : initial);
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
