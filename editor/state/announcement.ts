import { shallowRef } from 'vue';

/** The latest word from the canvas, such as why an edit was refused. */
export const announcement = shallowRef<{ readonly text: string; readonly isRefusal: boolean } | undefined>();

export function announce(text: string, isRefusal = false): void {
  announcement.value = { text, isRefusal };
}
