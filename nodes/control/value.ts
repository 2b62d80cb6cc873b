import { defineNode } from '../definition/define.ts';
import { amount, type Inlet, type Taper, TAPERS, type Unit, UNITS } from '../definition/inlets.ts';
import { choice, number } from '../definition/options.ts';

const anyNumber = { min: -Infinity, max: Infinity };

/** Options with which the patch's author designs a knob. */
export const knobOptions = {
  unit: choice(UNITS),
  min: number({ ...anyNumber, initial: 0, help: 'Where the knob starts.' }),
  max: number({ ...anyNumber, initial: 1, help: 'Where the knob ends.' }),
  taper: choice(TAPERS),
  step: number({ initial: 0, min: 0, max: Infinity, help: 'The knob’s step, or 0 for none.' }),
};

export function knobFrom({
  unit,
  min,
  max,
  taper,
  step,
}: {
  unit: Unit;
  min: number;
  max: number;
  taper: Taper;
  step: number;
}): Inlet {
  return amount({ unit, min, max, taper, step, stepped: unit === 'cycles' });
}

export const value = defineNode({
  type: 'value',
  title: 'Value',
  family: 'control',
  summary: 'One knob that can drive many inlets.',
  keywords: ['constant', 'number', 'knob', 'parameter', 'slider'],
  example: 'paf-formant-by-hand',
  options: knobOptions,
  inlets: (options) => ({ value: knobFrom(options) }),
  outlets: ['out'],
  build: ({ value }) => ({ out: value }),
});
