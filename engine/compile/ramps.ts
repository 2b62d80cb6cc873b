// While a knob turns or a note bends, all that depends on it changes by the sample. A program has a second set of
// loops for those times, in which the controls are signals.
import { STEPPED_CONTROLS } from '../signal/sources.ts';
import { type Ir } from './ir.ts';
import { rewrite } from './rewrite.ts';
import { noteBounds } from './value-ranges.ts';
import { changesBySample, type Value } from './value.ts';

export const canRamp = ({ op, perVoice, details: { name = '' } }: Value): boolean =>
  op === 'control' && !(perVoice && STEPPED_CONTROLS.includes(name));

/** The same arithmetic in the same order, and so the same bits, with a `ramp` for each control that can move. */
export function withRamps(ir: Ir): Ir {
  return rewrite(
    ir,
    (value, make) => {
      if (canRamp(value)) return make.op('gradual', make.source('ramp', value.details));
      // The loops for still controls note these, when they next update.
      return value.op === 'guard' && !changesBySample(value) ? value.a.image : make.copy(value);
    },
    [noteBounds],
  );
}
