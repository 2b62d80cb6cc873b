/** Shows the browser's file chooser. Nothing happens if it is cancelled. */
export function pickFile(accept: string, use: (file: File) => unknown): void {
  const picker = Object.assign(document.createElement('input'), { type: 'file', accept });
  picker.addEventListener('change', () => picker.files?.[0] && use(picker.files[0]));
  picker.click();
}
