import { defineNode } from '../../definition/define.ts';
import { amount } from '../../definition/inlets.ts';
import { text } from '../../definition/options.ts';
import { freeNames, parseFormula } from './parse.ts';
import { CONSTANTS, FUNCTIONS, OPERATORS, TUNED_FUNCTIONS } from './vocabulary.ts';

const listed = (names: ReadonlyMap<string, unknown>): string => [...names.keys()].join(' ');

export const formula = defineNode({
  type: 'formula',
  title: 'Formula',
  family: 'math',
  summary: 'Computes an expression. Each name in it becomes an inlet.',
  keywords: ['expr', 'expression', 'equation', 'function', 'divide'],
  example: 'paf-formant-by-hand',
  options: {
    expression: text(
      'a * b',
      `Operators: ${listed(OPERATORS)} and c ? a : b. Functions: ${listed(FUNCTIONS)} ${listed(TUNED_FUNCTIONS)}. Constants: ${listed(CONSTANTS)}. ` +
        'Angles are in radians, mtof and ftom follow the patch’s tuning, i0e(k) is e^(−k)·I₀(k), and baserate is the sample rate before any oversampling. ' +
        'The device chooses the rate, so a tone that should sound the same everywhere takes 24000 in place of nyquist. ' +
        'Steps can be named: g = 2^(-f/b); (1 + g)/(1 - g).',
    ),
  },
  inlets: ({ expression }) =>
    Object.fromEntries(freeNames(expression).map((name) => [name, amount({ min: -10, max: 10 })])),
  outlets: ['out'],
  build: (inlets, context) => ({
    out: parseFormula(context.options.expression, (name) => inlets[name], context),
  }),
});
