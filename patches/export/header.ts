import { type Patch } from '../format/patch.ts';
import { type Description } from './standalone/description.ts';
import { switchesOf } from './switches.ts';
import { inertJson } from './text.ts';

const USAGE = `
  import createInstrument from './this-file.js';  // or { createInstrument, controls }
  const context = new AudioContext();             // or an OfflineAudioContext
  const node = await createInstrument(context);   // an AudioWorkletNode: stereo, with no limiter
  node.connect(context.destination);
  node.noteOn(60);

node.noteOn(note, velocity = 1, time)  a MIDI note number; velocity from 0 to 1
node.noteOff(note, time)               times are optional, in seconds on the context's clock
node.midi([status, a, b], time)        a MIDI channel message; or clock, start and stop for the transport
node.choose(name, choice, time)        moves one of the \`switches\`, below
node.setTempo(bpm, time), node.playDemo(time), node.allNotesOff(), node.dispose()
node.parameters.get(name)              an AudioParam for each entry of \`controls\`, below
`;

/** The comment at the top of an exported module: all that its user needs to know. */
export function header(patch: Patch, { name, switches, sampleRates, takesAnyRate }: Description): string {
  const fixed = (switches.length > 0 ? [] : switchesOf(patch)).map(
    ({ name, choices, value }) => `${inertJson(name)} is ${inertJson(choices[value])}`,
  );
  const lines = [
    `${inertJson(name)}, an instrument exported from Sideband. It has no dependencies.`,
    ...USAGE.split('\n'),
    ...(takesAnyRate ? [] : [`The context's sample rate must be one of ${sampleRates.join(', ')} Hz.`]),
    ...(fixed.length > 0 ? [`Fixed at export: ${fixed.join(', ')}.`] : []),
  ];
  return lines.map((line) => `// ${line}`.trimEnd()).join('\n');
}
