/** The most samples that a program computes in one call. */
export const BLOCK = 128;
export const MOST_VOICES = 64;
/** A stolen voice fades out in its own lane while the new note starts in one of these. */
export const SPARE_VOICES = 4;

/** State beyond this has run away, and state below the other is flushed before it turns denormal and slow. */
export const RUNAWAY = 1e12;
export const NEGLIGIBLE = 1e-20;
/** After a fault, state this large is taken to be the runaway's doing, and would take too long to die away. */
export const TAINTED = 1e6;

/** A circuit that is sound, but more than a target will run. */
export class CompileError extends Error {
  override name = 'CompileError';
}
