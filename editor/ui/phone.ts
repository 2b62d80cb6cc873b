import { shallowRef } from 'vue';

/** Upright, or on its side. */
const query: MediaQueryList | undefined = globalThis.matchMedia?.(
  '(max-width: 740px), (max-height: 480px) and (pointer: coarse)',
);

export const isPhone = shallowRef(query?.matches ?? false);
query?.addEventListener('change', ({ matches }) => (isPhone.value = matches));
