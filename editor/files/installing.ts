// Installing the site as an app. Chromium's family lets a page offer that, and the others have it in their own menus.
import { shallowRef } from 'vue';
import { askToPersist } from './storage/persistence.ts';

/** Present while the browser would install the site. Each offer serves once. */
export const install = shallowRef<() => Promise<unknown>>();

export function watchForInstalling(): void {
  addEventListener('beforeinstallprompt', (event) => {
    event.preventDefault();
    install.value = () => {
      install.value = undefined;
      return (event as Event & { prompt(): Promise<unknown> }).prompt();
    };
  });
  // Browsers that refused to keep a site's storage agree for an installed one.
  addEventListener('appinstalled', () => {
    install.value = undefined;
    void askToPersist();
  });
}
