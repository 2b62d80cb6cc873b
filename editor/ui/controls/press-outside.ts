import { onMounted, onUnmounted, type Ref } from 'vue';

/** Comes sooner than blur: a press on the canvas can change the selection, and remove a field that still has the focus. */
export function onPressOutside(field: Readonly<Ref<Element | null>>, react: () => void): void {
  const check = ({ target }: PointerEvent): void => {
    if (target !== field.value) react();
  };
  onMounted(() => addEventListener('pointerdown', check, true));
  onUnmounted(() => removeEventListener('pointerdown', check, true));
}
