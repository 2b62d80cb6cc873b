import { type Page } from 'playwright-core';
import { listen, tapAudio } from '../../support/listen.ts';
import { amplitudeAt } from '../../support/measure.ts';
import { eventually, linkTo } from './page.ts';

type Permission = 'granted' | 'prompt' | 'denied' | 'missing';

/** Runs in the page: stands in for Web MIDI, and gives the test `midi` to plug devices in and play them. */
function fakeMidi(permission: Permission) {
  const access = { inputs: new Map(), onstatechange() {} };
  const midi = {
    requests: 0,
    plug(name: string, state = 'connected') {
      access.inputs.set(name, Object.assign(access.inputs.get(name) ?? { id: name, name }, { state }));
      access.onstatechange();
    },
    send(name: string, ...messages: number[][]) {
      for (const message of messages) access.inputs.get(name).onmidimessage?.({ data: Uint8Array.from(message) });
    },
  };
  Object.assign(window, { midi });
  navigator.permissions.query = async () => ({ state: permission });
  if (permission === 'missing') return void delete Navigator.prototype.requestMIDIAccess;
  navigator.requestMIDIAccess = async () => {
    midi.requests++;
    if (permission === 'denied') throw new DOMException('No.', 'NotAllowedError');
    return access;
  };
}

export const withMidi = (permission: Permission) => ({
  prepare: (page: Page) => Promise.all([tapAudio(page), page.addInitScript(fakeMidi, permission)]),
});

export const plug = (page: Page, name: string, state?: string) =>
  page.evaluate(([name, state]) => window.midi.plug(name, state), [name, state]);
export const send = (page: Page, name: string, ...messages: number[][]) =>
  page.evaluate(([name, messages]) => window.midi.send(name, ...messages), [name, messages]);

/** For `visit`: a sine for each note, for as long as it is held. */
export const ORGAN = linkTo(
  { keys: { type: 'note' }, tone: { type: 'oscillator' }, level: { type: 'gain', set: { gain: 0.2 } } },
  'keys.frequency>tone.frequency tone.sin>level.in level.out>out.left',
);

/** Waits until the organ sounds exactly these MIDI notes. */
export function expectNotes(page: Page, notes: number[]) {
  return eventually(async () => {
    const { samples, sampleRate } = await listen(page, 'patch', 16384);
    const range = Array.from({ length: 49 }, (_, step) => 36 + step);
    return range.filter((note) => amplitudeAt(samples, 440 * 2 ** ((note - 69) / 12), sampleRate) > 0.1);
  }).toEqual(notes);
}

export const litKeys = (page: Page) =>
  page.locator('[data-key][aria-pressed=true]').evaluateAll((keys) => keys.map((key) => Number(key.dataset.key)));
