import { isPlaying } from '../sound/session.ts';
import { type Trace } from '../sound/signals.ts';
import { type Sweep, Trigger } from './trigger.ts';

/** One scope's trigger. Previews come one at a time and not in frames, so each is measured afresh. */
export function useTrigger(): (trace: Trace, fixedSeconds: number) => Sweep {
  const live = new Trigger();
  return (trace, fixedSeconds) =>
    (isPlaying.value ? live : new Trigger()).sweep(trace, fixedSeconds, performance.now());
}
