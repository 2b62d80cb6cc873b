/** After a click on one of the page's buttons, Space should play and not press that button again. */
export function releaseClickedButton({ detail, target }: MouseEvent): void {
  const isByPointer = detail > 0;
  if (isByPointer && target instanceof Element)
    target.closest<HTMLElement>(':is(header, aside, footer, .panel-view, .voice-strip) :is(button, summary)')?.blur();
}
