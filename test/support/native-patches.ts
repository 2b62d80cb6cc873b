import { patchOf } from './patches.ts';

const formula = (expression, set = {}) => ({ type: 'formula', options: { expression }, set });

/** Everything that the player tells a voice shows in the sound, with an envelope and an echo to keep voices alive. */
export const noteReporter = (more = {}) =>
  patchOf(
    {
      note: { type: 'note', set: { glide: 0.02 } },
      wheel: { type: 'controller' },
      envelope: { type: 'adsr', set: { attack: 0.002, release: 0.02 } },
      tone: { type: 'oscillator' },
      echo: { type: 'delay', set: { time: 0.004 } },
      told: formula('a * (p/100 + v + 2*r + 3*s + w + k + t + n/7)', { k: 0.25 }),
      sound: formula('a * x + y'),
    },
    `note.gate>envelope.gate note.frequency>tone.frequency envelope.out>told.a note.pitch>told.p note.velocity>told.v
     note.pressure>told.r note.slide>told.s wheel.out>told.w note.trigger>told.t note.voice>told.n told.out>out.left
     envelope.out>sound.a tone.sin>sound.x told.out>echo.in echo.out>sound.y sound.out>out.right`,
    { controllers: { 'told.k': 20 }, ...more },
  );

/** A lone oscillator whose panel has a knob and a switch, with a preset. */
export const switchable = (more = {}) =>
  patchOf(
    { lfo: { type: 'lfo', set: { frequency: 100 } }, level: { type: 'gain', set: { gain: 0.5 } } },
    'lfo.out>level.in level.out>out.left',
    {
      panel: [
        { kind: 'knob', label: 'Level', target: 'level.gain' },
        { kind: 'switch', label: 'Shape', target: 'lfo.shape' },
      ],
      presets: { Quiet: { 'level.gain': 0.125, 'lfo.shape': 'triangle' } },
      ...more,
    },
  );
