// A browser may clear a site's storage when space runs short, and Safari does after a week away, unless it agrees not to.
import { localValues } from '../../ui/web-storage.ts';

const LAST_ASKED = 'asked-to-keep';
const WEEK_MS = 7 * 24 * 3600_000;

/** Both resolve to false where the browser cannot say. */
export const isPersistent = async (): Promise<boolean> =>
  (await navigator.storage?.persisted?.().catch(() => false)) ?? false;
export const askToPersist = async (): Promise<boolean> =>
  (await navigator.storage?.persist?.().catch(() => false)) ?? false;

/** For when there is work to lose. Firefox passes the question on to the user, so it is not put at every visit. */
export function askToPersistNowAndThen(): void {
  if (Date.now() - Number(localValues.read(LAST_ASKED) ?? 0) < WEEK_MS) return;
  if (localValues.write(LAST_ASKED, Date.now())) void askToPersist();
}
