// Devices send their zone, bend range and tuning once. The page remembers them for every player that it starts.
import { watch } from 'vue';
import { RESET_CONTROLLERS } from '../../engine/midi/channel.ts';
import { Channels, parameterMessages } from '../../engine/midi/channels.ts';
import { CHANNELS, Controller, FINE, isFine, Parameter, Status } from '../../engine/midi/messages.ts';
import { player } from '../sound/session.ts';
import { patch } from '../state/document.ts';
import { preference } from '../ui/preferences.ts';
import { kindOf, type Message } from './held-notes.ts';

export const usesMpe = preference('midi-mpe', false);
export const channels = new Channels();

/** Takes note of a message, and returns the controllers that it has moved. */
export function remember(message: Message): number[] {
  const [status, first, second] = message;
  const channel = channels.all[status & 0x0f];
  const reset = RESET_CONTROLLERS.filter(({ controller, value }) => channel.controllers[controller] !== value);
  channels.receive(status, first, second);
  if (kindOf(message) !== Status.controller) return [];
  if (first === Controller.resetAll) return reset.map(({ controller }) => controller);
  if (!isFine(first) || [...patch.value.controllers.values()].includes(first)) return [first];
  channels.refine(channel, first, second);
  return [first, first - FINE];
}

/** Makes every channel after the first a member of the lower zone, or none. */
function setZone(): void {
  const messages = parameterMessages(0, Parameter.mpeZone, usesMpe.value ? CHANNELS - 1 : 0);
  for (const { status, first, second } of messages) channels.receive(status, first, second);
  player.value?.send(messages);
}

export function followChannels(): void {
  watch(usesMpe, setZone, { immediate: true });
  watch(player, (live) => live?.send(channels.setUpMessages()));
}
