import { shallowRef, watch } from 'vue';
import { Status } from '../../engine/midi/messages.ts';
import { preference } from '../ui/preferences.ts';
import { letGo, perform } from './notes.ts';
import { receiveSystemMessage } from './transport.ts';

const OTHER_WAYS = 'The keys on screen and the computer keyboard still play.';

export const MIDI_ADVICE = {
  unasked: 'Your browser will ask before it lets this page hear MIDI devices.',
  asking: 'Waiting for the browser’s permission.',
  missing: `This browser has no Web MIDI, or the page is not on https. Chrome, Edge and Firefox have it, but not on an iPhone or iPad. ${OTHER_WAYS}`,
  denied: `MIDI was denied. Allow it in the site’s settings, beside the address, and try again. ${OTHER_WAYS}`,
  // Firefox gives one error for both causes, and neither is mended in the site's settings.
  deniedByFirefox: `Firefox refuses MIDI while no device is plugged in. Plug one in, try again, and accept the add-on if it offers one. It may need a restart to see the device. ${OTHER_WAYS}`,
  failed: `The system’s MIDI service could not be opened. ${OTHER_WAYS}`,
  ready: 'No MIDI device is plugged in. One will appear here as soon as it is.',
};

export const midiState = shallowRef<keyof typeof MIDI_ADVICE>('requestMIDIAccess' in navigator ? 'unasked' : 'missing');
export const devices = shallowRef<readonly string[]>([]);
/** By name, which outlasts a visit where an id may not. Empty for all devices. */
export const chosenDevice = preference('midi-device', '');

let access: MIDIAccess | undefined;
let heard: readonly MIDIInput[] = [];

const nameOf = ({ name, id }: MIDIInput): string => name || id;
const handOf = ({ id }: MIDIInput): string => `device ${id}`;

function listenToDevices(): void {
  const plugged = [...(access?.inputs.values() ?? [])].filter(({ state }) => state !== 'disconnected');
  const wanted = plugged.filter((input) => ['', nameOf(input)].includes(chosenDevice.value));
  for (const input of heard.filter((each) => !wanted.includes(each))) {
    input.onmidimessage = null;
    letGo(handOf(input));
  }
  for (const input of wanted.filter((each) => !heard.includes(each))) {
    input.onmidimessage = ({ data, timeStamp }) => {
      const [status = 0, first = 0, second = 0] = data ?? [];
      if (status >= Status.system) receiveSystemMessage([status, first, second], timeStamp);
      else if (status >= Status.noteOff) perform(handOf(input), [status, first & 0x7f, second & 0x7f]);
    };
  }
  heard = wanted;
  devices.value = [...new Set(plugged.map(nameOf))];
}

/** May make the browser ask for permission. */
export async function connectMidi(): Promise<void> {
  if (['missing', 'asking', 'ready'].includes(midiState.value)) return;
  midiState.value = 'asking';
  try {
    access = await navigator.requestMIDIAccess();
    access.onstatechange = listenToDevices;
    listenToDevices();
    midiState.value = 'ready';
  } catch (error) {
    const denied = navigator.userAgent.includes('Firefox/') ? 'deniedByFirefox' : 'denied';
    midiState.value = /^(NotAllowed|Security)Error$/.test((error as Error).name) ? denied : 'failed';
  }
}

async function connectIfGranted(): Promise<void> {
  const permission = await navigator.permissions?.query({ name: 'midi' }).catch(() => undefined);
  if (permission?.state === 'granted') await connectMidi();
}

export function followMidiDevices(): void {
  watch(chosenDevice, listenToDevices);
  void connectIfGranted();
}
