import { type Patch } from '../format/patch.ts';
import { isPlayable } from '../panel/playable.ts';

/** The instruments, in the order that they are shown. What has no `note` node is an example, and is not listed here. */
export const SHELVES: Readonly<Record<string, readonly string[]>> = {
  voices: [
    'vowel-synth',
    'soloist',
    'choir',
    'word-choir',
    'throat-singer',
    'vowel-filter',
    'talking-keys',
    'robot-voice',
  ],
  basses: ['ladder-bass', 'fm-bass', 'acid-bass', 'reese-bass', 'wobble-bass', 'boom-bass'],
  leads: ['supersaw', 'sync-lead', 'cz-lead', 'feedback-lead', 'chip-lead', 'modfm-flute', 'modfm-brass'],
  keys: ['tine-piano', 'asymmetric-piano', 'drawbar-organ', 'paf-clav', 'plucked-string', 'dsf-harp', 'arp-pluck'],
  pads: ['string-machine', 'tanh-pad', 'glass-pad', 'spsb-pad', 'motion-pad'],
  bells: ['fm-bells', 'spsb-bell', 'marimba', 'singing-bowl'],
  drums: ['drum-kit', 'hand-drums', 'metal-percussion'],
  effects: ['riser', 'wind', 'computer-chatter'],
};

export const EXAMPLES = 'examples';
const UNSORTED = 'others';

export function shelfOf(name: string, patch: Patch): string {
  if (!isPlayable(patch)) return EXAMPLES;
  return Object.keys(SHELVES).find((shelf) => SHELVES[shelf].includes(name)) ?? UNSORTED;
}

/** Shelf by shelf, and then the rest as they come. */
export function inShelfOrder<Item extends { readonly name: string }>(items: readonly Item[]): Item[] {
  const order = Object.values(SHELVES).flat();
  const placeOf = ({ name }: Item): number => (order.includes(name) ? order.indexOf(name) : order.length);
  return items.toSorted((a, b) => placeOf(a) - placeOf(b));
}
