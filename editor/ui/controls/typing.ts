import { nextTick, type ShallowRef, shallowRef } from 'vue';

interface Typing {
  readonly typing: ShallowRef<boolean>;
  stopTyping(byKey: boolean): Promise<void>;
}

/** For a control whose `face` gives way to a text box. A key that ends the typing gives it the focus back. */
export function useTyping(face: Readonly<ShallowRef<HTMLElement | null>>): Typing {
  const typing = shallowRef(false);
  async function stopTyping(byKey: boolean): Promise<void> {
    typing.value = false;
    await nextTick();
    if (byKey) face.value?.focus({ preventScroll: true });
  }
  return { typing, stopTyping };
}
