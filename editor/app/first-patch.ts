// What the page opens with: what its address names or its file holds, or else what was open last, or else the first instrument.
import { watch } from 'vue';
import { isLink } from '../../patches/files/link-text.ts';
import { fileState } from '../files/saving.ts';
import { openLink, openServedPatch, openStored, openText } from '../files/sources.ts';
import { recallTab, storeRescueNotes, trackStranded } from '../files/storage/autosave.ts';
import { type Draft, findPatch, latestPatch } from '../files/storage/database.ts';
import { FIRST_INSTRUMENT } from '../library/first-visit.ts';
import { isCompilingPaused, noteRisk, riskLeftByLastVisit } from '../sound/hang-guard.ts';
import { embeddedPatch } from '../files/single-file.ts';
import { shownView } from '../state/shown-view.ts';
import { patch } from '../state/document.ts';
import { notify } from '../ui/failures.ts';

const clearAddress = (): void => history.replaceState(null, '', location.pathname);
let stopWatchingAddress: (() => void) | undefined;

/** The address names its patch only until that is edited or replaced, or a reload would bring the old one back. */
async function openAddress(): Promise<boolean> {
  const served = new URLSearchParams(location.search).get('open');
  const { hash } = location;
  if (!isLink(hash) && served === null) return false;
  stopWatchingAddress?.();
  const opened = await (isLink(hash) ? openLink(hash) : openServedPatch(served ?? ''));
  if (opened) stopWatchingAddress = watch(patch, clearAddress, { once: true, flush: 'sync' });
  else clearAddress();
  return opened;
}

/** A reload goes on with the edits, as anywhere else. Opening the file afresh shows what it holds. */
async function openEmbedded(): Promise<boolean> {
  const embedded = embeddedPatch();
  if (!embedded) return false;
  shownView.value = embedded.view;
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return !(navigation?.type === 'reload' && recallTab()) && openText(embedded.text);
}

async function reopen(stranded: Draft | undefined): Promise<boolean> {
  if (stranded && (await openText(stranded.text, stranded.file))) {
    trackStranded(stranded);
    fileState.value = { ...fileState.value, patch: { ...patch.value } };
    return true;
  }
  const tab = recallTab();
  const own = tab && (await findPatch(tab.id).catch(() => undefined));
  if (!own && tab?.original) return openText(tab.original, tab.file);
  const stored = own ?? (await latestPatch().catch(() => undefined));
  return stored !== undefined && openStored(stored);
}

/** Nothing is compiled until Play. If even drawing the patch hangs, the next visit leaves it closed. */
function hold(): void {
  isCompilingPaused.value = true;
  notify('Reopened stopped', 'The page hung or was overloaded last time. Nothing is computed until you press Play.');
}

/** `show` puts the page on screen. */
export async function openFirstPatch(show: () => void): Promise<void> {
  const risk = riskLeftByLastVisit();
  const stranded = await storeRescueNotes();
  const isReopened =
    risk !== 'opening' && ((await openAddress()) || (await openEmbedded()) || (await reopen(stranded)));
  if (!isReopened) await openText(FIRST_INSTRUMENT);
  if (risk === 'opening') {
    clearAddress();
    notify('The last patch was left closed', 'The page hung while opening it. Edited patches are under My patches.');
  } else if (risk && isReopened) {
    hold();
  }
  noteRisk(isCompilingPaused.value ? 'opening' : isReopened ? 'computing' : undefined);
  show();
  setTimeout(noteRisk, 0, undefined);
  addEventListener('hashchange', () => isLink(location.hash) && void openAddress());
}
