import { type Performance, type Rendering, renderProgram } from '../../engine/player/offline.ts';
import { type BuildSettings, compilePatch } from './build.ts';
import { LIMITS } from '../format/limits.ts';
import { type Patch } from '../format/patch.ts';
import { PatchError } from '../format/problem.ts';

export function refuseBadLength(seconds: number): void {
  if (seconds > 0 && seconds <= LIMITS.renderSeconds) return;
  throw new PatchError(`A render must last more than 0 and at most ${LIMITS.renderSeconds} seconds, not ${seconds}.`);
}

/** Exactly what the patch computes, with no limiter and no fade. */
export function renderPatch(patch: Patch, settings: Performance & Omit<BuildSettings, 'probes'>): Rendering {
  refuseBadLength(settings.seconds);
  return renderProgram(compilePatch(patch, settings).program, settings);
}
