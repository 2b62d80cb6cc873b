// How every player behaves, in whatever language it is written.

export const KNOB_SECONDS = 0.02;
/** From one program to the next. */
export const CROSSFADE_SECONDS = 0.01;
/** Over which a change to a sounding note is spread. */
export const VOICE_SMOOTHING_SECONDS = 0.005;
/** Of a voice that the player ends. */
export const VOICE_FADE_SECONDS = 0.008;
/** How long a note is held that ends on the sample where it starts, as those of drum pads and step editors do. */
export const STRIKE_SECONDS = 0.02;
/** A released voice is over once it has stayed below this level for this long. */
export const SILENCE = 1e-5;
export const SILENCE_SECONDS = 0.05;
