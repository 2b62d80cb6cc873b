import { computed } from 'vue';
import { clamp } from '../../nodes/definition/taper.ts';
import { preferenceAmong } from '../ui/preferences.ts';
import { belongsToTarget } from '../ui/shortcuts.ts';
import { holdKey, letGo } from './notes.ts';

/** A semitone apart from C, by their place on the keyboard and not by their letter. */
export const NOTE_CODES = [...[...'AWSEDFTGYHUJKOLP'].map((letter) => `Key${letter}`), 'Semicolon'];
const OCTAVE_CODES = new Map([
  ['KeyZ', -1],
  ['KeyX', 1],
]);
export const OCTAVES = [0, 1, 2, 3, 4, 5, 6, 7];
export const USUAL_VELOCITY = 100;

export const octave = preferenceAmong('octave', OCTAVES, 3);
/** The note of the first of `NOTE_CODES`. */
export const homeKey = computed<number>(() => 12 * (octave.value + 1));

export function shiftOctave(by: number): void {
  octave.value = clamp(octave.value + by, 0, OCTAVES.length - 1);
}

const letGoOfAll = (): void => NOTE_CODES.forEach(letGo);

function press(event: KeyboardEvent): void {
  // A Mac reports no key as lifted while ⌘ is down.
  if (event.key === 'Meta') letGoOfAll();
  if (event.ctrlKey || event.metaKey || event.altKey || event.shiftKey || event.isComposing) return;
  // A menu of choices keeps the focus after it is used, and what comes next is a note.
  if (belongsToTarget(event) && !(event.target instanceof HTMLSelectElement)) return;
  const [semitones, octaves] = [NOTE_CODES.indexOf(event.code), OCTAVE_CODES.get(event.code)];
  if (semitones < 0 && !octaves) return;
  event.preventDefault();
  if (event.repeat) return;
  if (octaves) shiftOctave(octaves);
  else holdKey(event.code, homeKey.value + semitones, USUAL_VELOCITY);
}

/** Each key is a source of its own, so it ends the note that it began, whatever the octave has become. */
export function listenToComputerKeys(signal: AbortSignal): void {
  addEventListener('keydown', press, { signal, capture: true });
  addEventListener('keyup', ({ code }) => letGo(code), { signal, capture: true });
  onAttentionLost(letGoOfAll, signal);
}

/** The moments after which the page is not told of a key or a button going up. */
export function onAttentionLost(react: () => void, signal: AbortSignal): void {
  for (const type of ['blur', 'contextmenu'])
    addEventListener(type, (event) => event.defaultPrevented || react(), { signal });
  document.addEventListener('visibilitychange', react, { signal });
}
