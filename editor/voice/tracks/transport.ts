// Moving the shown player's playhead. Every move is an edit of `speed` and `position`, so a saved patch sounds the same.
import { numberSet } from '../../../patches/format/patch.ts';
import { computed } from 'vue';
import { clamp } from '../../../engine/analysis/tracks.ts';
import { knobName, type Probe } from '../../../patches/build/names.ts';
import { setKnob } from '../../../patches/edit/nodes.ts';
import { player } from '../../sound/session.ts';
import { readTrace } from '../../sound/signals.ts';
import { editPlayer, isWired, shown } from './shown-player.ts';

/** Longer than a block of samples, so that the player sees both edges. */
const PULSE_MS = 40;
/** A position of 1 would wrap round to the start. */
const LAST_PLACE = 0.9999;

export const speed = computed<number>(() => numberSet(shown.value?.node, 'speed') ?? 1);
export const position = computed<number>(() => numberSet(shown.value?.node, 'position') ?? 0);
export const isFrozen = computed<boolean>(() => speed.value === 0 && !isWired('speed'));
export const canMove = computed<boolean>(() => !isWired('position') && !isWired('speed'));
let speedBeforeFreezing = 1;
let isPulsing = false;

export function placeProbe(): Probe | undefined {
  return shown.value && { path: [...shown.value.trail, shown.value.id].join('.'), side: 'outlet', port: 'place' };
}

/** Where the player is now, from 0 to 1. While stopped, that is where it will start. */
export function readPlace(): number {
  const probe = player.value && placeProbe();
  return (probe && readTrace(probe)?.samples.at(-1)) ?? clamp(position.value, 0, 1);
}

/** `position` is an offset from where the player has run to, until a restart. A key does this for a keyed player. */
function restart(): void {
  const live = player.value;
  if (!live || !shown.value || isWired('restart') || isPulsing) return;
  const name = knobName({ subpatch: shown.value.subpatch, node: shown.value.id, inlet: 'restart' });
  isPulsing = true;
  live.setKnob(name, 1);
  setTimeout(() => live.setKnob(name, 0), PULSE_MS);
  setTimeout(() => (isPulsing = false), 2 * PULSE_MS);
}

export function moveTo(place: number, label: string, gesture?: object, newSpeed = speed.value): void {
  if (!canMove.value) return;
  editPlayer(
    label,
    (graph, id) => {
      setKnob(graph, id, 'position', Number(clamp(place, 0, LAST_PLACE).toFixed(6)) || undefined);
      setKnob(graph, id, 'speed', newSpeed === 1 ? undefined : newSpeed);
    },
    gesture,
  );
  restart();
}

export function toggleFreeze(): void {
  if (isFrozen.value) return moveTo(position.value, 'Unfreeze', undefined, speedBeforeFreezing);
  speedBeforeFreezing = speed.value;
  moveTo(readPlace(), 'Freeze', undefined, 0);
}
