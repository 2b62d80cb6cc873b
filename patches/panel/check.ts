import { type Patch } from '../format/patch.ts';
import { type Problem } from '../format/problem.ts';
import { findTarget, targetsOf } from './targets.ts';

/** A control that has lost its target does nothing, which is no reason to stop the sound. */
export function* checkPanel(patch: Patch): Generator<Problem> {
  for (const control of patch.panel) {
    for (const name of targetsOf(control)) {
      const kind = findTarget(patch, name)?.kind;
      if (kind === 'knob' || (kind && control.kind === 'switch')) continue;
      yield {
        severity: 'warning',
        message: `The panel has a control for ${name}, but there is no such knob, or a cable or a list replaces it.`,
      };
    }
  }
}
