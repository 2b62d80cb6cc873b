import { isSingleFile } from '../files/single-file.ts';

/** The rest of the site is fetched once the page has settled, so that it does not compete with the first sound. */
const SETTLING_MS = 1500;

export function keepSiteOffline(): void {
  if (!import.meta.env.PROD || isSingleFile()) return;
  // Where service workers are missing or forbidden, the site simply needs the network.
  const register = async (): Promise<unknown> => navigator.serviceWorker.register('service-worker.js');
  setTimeout(() => register().catch(() => undefined), SETTLING_MS);
}
