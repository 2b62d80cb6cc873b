import { control, controllerName, lerp } from '../../engine/signal/index.ts';
import { defineNode } from '../definition/define.ts';
import { bipolar } from '../definition/inlets.ts';
import { number } from '../definition/options.ts';

export const controller = defineNode({
  type: 'controller',
  title: 'MIDI controller',
  family: 'performance',
  summary: 'Follows a MIDI controller on any channel, smoothly, from low to high.',
  keywords: ['cc', 'ctlin', 'mod wheel', 'modulation', 'expression', 'breath'],
  example: 'cz-lead',
  options: {
    number: number({ initial: 1, min: 0, max: 127, whole: true, help: 'The controller. 1 is the mod wheel.' }),
  },
  inlets: { low: bipolar({ help: 'Also the value until the controller first moves.' }), high: bipolar({ initial: 1 }) },
  outlets: ['out'],
  build: ({ low, high }, { options }) => ({ out: lerp(low, high, control(controllerName(options.number), 0)) }),
});
