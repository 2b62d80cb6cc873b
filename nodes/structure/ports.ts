// Nodes that give a subpatch its face. Each one's id is the name of the port or option that it makes.
import { constant } from '../../engine/signal/index.ts';
import { defineNode, OptionError } from '../definition/define.ts';
import { audio } from '../definition/inlets.ts';
import { choice, text } from '../definition/options.ts';
import { knobFrom, knobOptions } from '../control/value.ts';

export const inlet = defineNode({
  type: 'inlet',
  title: 'Inlet',
  family: 'structure',
  summary:
    'An inlet of this subpatch, named by the node’s id. While nothing outside is wired or set, default stands in.',
  keywords: ['port', 'parameter'],
  options: {
    kind: choice(
      ['knob', 'audio', 'gate'],
      'Only a knob shows a value outside. Oversampling holds gates, whole numbers and frequencies, interpolates phases, and filters the rest.',
    ),
    ...knobOptions,
    bundle: choice(
      ['each', 'whole'],
      'With a bundle here, the subpatch runs once for each member, or once with the whole bundle inside.',
    ),
    help: text('', 'What the inlet is for.'),
  },
  inlets: (options) => ({
    default: {
      ...knobFrom(options),
      knob: options.kind === 'knob',
      stepped: options.kind === 'gate' || options.unit === 'cycles',
      whole: options.bundle === 'whole' || undefined,
      help: options.help || undefined,
    },
  }),
  outlets: ['out'],
  build: (inlets) => ({ out: inlets.default }),
});

export const outlet = defineNode({
  type: 'outlet',
  title: 'Outlet',
  family: 'structure',
  summary: 'An outlet of this subpatch, named by the node’s id.',
  keywords: ['port'],
  inlets: { in: audio({ whole: true }) },
  outlets: [],
  build: () => ({}),
});

export function splitChoices(choices: string): string[] {
  const names = choices.split(',').map((name) => name.trim());
  if (names.includes('')) throw new OptionError('The choices must be names with commas between them.');
  return names;
}

export const option = defineNode({
  type: 'option',
  title: 'Option',
  family: 'structure',
  summary: 'An option of this subpatch, named by the node’s id. It gives the number of the choice made, from 0.',
  keywords: ['switch', 'menu'],
  options: {
    choices: text('off, on', 'Names with commas between them.'),
    default: text('', 'The choice that stands until another is made; the first if empty.'),
    added: text('', 'The choice that a newly added node gets, if that is not the default.'),
    help: text('', 'What the option is for.'),
  },
  inlets: (options) => {
    const choices = splitChoices(options.choices);
    if (options.default && !choices.includes(options.default)) {
      throw new OptionError(`The default "${options.default}" is not among the choices.`);
    }
    return {};
  },
  outlets: ['out'],
  build: (_, { options }) => ({ out: constant(Math.max(0, splitChoices(options.choices).indexOf(options.default))) }),
});
