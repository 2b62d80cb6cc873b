export const VOICE_MODES = ['poly', 'mono', 'legato'] as const;
export type VoiceMode = (typeof VOICE_MODES)[number];

/** Choices that trade speed against size, or against having the same bits everywhere. */
export interface CodeSettings {
  /** Use the multiply-add of relaxed SIMD, which is faster and rounds a little differently. */
  readonly relaxed?: boolean;
  /**
   * Compute the costly functions of gradual signals at every 16th sample, and steady sinusoids by recurrence, where that
   * is good to about −100 dB. Samples then depend, by that much, on where blocks are split.
   */
  readonly interpolated?: boolean;
  /** Make the module small, at some cost in speed. It gives the same bits. */
  readonly compact?: boolean;
}

export interface CompileSettings extends CodeSettings {
  /** How many values the target's vectors hold: a power of two, from 2. */
  readonly lanes: number;
  /** Add loops that follow moving controls. Without them, the player has to compute such samples one by one. */
  readonly ramps: boolean;
  /** Form multiply-adds as `relaxed` does, but none that could move a phase, a step or a chaotic loop. */
  readonly fusesSafely?: boolean;
}

export interface ProgramSettings extends CodeSettings {
  readonly sampleRate: number;
  readonly voices: number;
  readonly mode: VoiceMode;
}
